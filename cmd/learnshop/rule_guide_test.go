package main

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestTheRuleGuideLeadsFromConjectureToTable(t *testing.T) {
	blocks, _ := guide(t, "docs/add-a-rule.md")
	script := scriptOf(t, blocks)
	for _, change := range [][2]string{
		// A claim that stands takes all the effort that it is given.
		{`(?m)^exec learnshop check ([^#\n]*)$`, "exec learnshop check --evaluations 3000 $1"},
		{`in \d+ of \d+ cases of up to \d+`, `in \d+ of \d+ cases of up to \d+`},
	} {
		script = regexp.MustCompile(change[0]).ReplaceAllString(script, change[1])
	}
	checks := "exists reports/tardy/tables/main-ablation.tex reports/tardy/tables/main-root-bounds.tex\n"
	for row := range strings.Lines(blocks[slices.IndexFunc(blocks, func(b block) bool { return b.language == "latex" })].text) {
		checks += "grep '^" + regexp.QuoteMeta(strings.TrimSpace(row)) + "$' reports/tardy/tables/main-rules.tex\n"
	}
	folder := t.TempDir()
	writeFile(t, filepath.Join(folder, "guide.txtar"), strings.Replace(script, "-- .blocks", checks+"-- .blocks", 1))
	runScripts(t, folder)
}
