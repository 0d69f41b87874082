package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/spf13/pflag"
)

func projectRoot(t *testing.T) string {
	root, err := filepath.Abs(filepath.Join("..", ".."))
	if err != nil {
		t.Fatal(err)
	}
	return root
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

func writeFile(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

// block is a fenced block of a page. file is set if the text before it ends in "`FILE`:".
type block struct{ file, language, text string }

var fenced = regexp.MustCompile("(?s)(?:`([^`\n]+\\.\\w+)`:\n\n)?(?:````(\\w+)\n(.*?\n)````|```(\\w+)\n(.*?\n)```)\n")

func blocksOf(t *testing.T, page string) (blocks []block) {
	for _, m := range fenced.FindAllStringSubmatch(readFile(t, filepath.Join(projectRoot(t), page)), -1) {
		blocks = append(blocks, block{m[1], m[2] + m[4], m[3] + m[5]})
	}
	return blocks
}

// scriptOf does what a reader of the page would: it saves the named blocks and
// runs those marked sh. A text block after those is a part of what the last command prints.
func scriptOf(t *testing.T, blocks []block) string {
	var script, files strings.Builder
	var condition string // of the last command
	for i, b := range blocks {
		switch {
		case b.language == "go": // see TestTheGuidesWork
		case b.file != "":
			fmt.Fprintf(&script, "mkdir %s\ncp $WORK/.blocks/%d %s\n", filepath.Dir(b.file), i, b.file)
			fmt.Fprintf(&files, "-- .blocks/%d --\n%s", i, b.text)
		case b.language == "sh":
			for line := range strings.Lines(strings.ReplaceAll(b.text, "\\\n", " ")) {
				// The tests need only Go, and the pages' programs are in Python.
				if condition = ""; strings.Contains(line, "--allow-programs") {
					condition = "[exec:python3] "
				}
				if command, status, fails := strings.Cut(line, "# exits with "); fails {
					fmt.Fprintf(&script, "%sexits %s %s\n", condition, strings.TrimSpace(status), command)
				} else {
					script.WriteString(condition + "exec " + line)
				}
			}
		case b.language == "text" && i > 0 && blocks[i-1].language == "sh":
			for line := range strings.Lines(b.text) {
				if line = strings.TrimSpace(line); line != "" && line != "..." {
					fmt.Fprintf(&script, "%sstdout '%s'\n", condition, strings.ReplaceAll(regexp.QuoteMeta(line), "'", "''"))
				}
			}
		}
	}
	if !strings.Contains(script.String(), "exec ") {
		t.Fatal("a page has no commands")
	}
	return script.String() + files.String()
}

func TestThePagesCommandsWork(t *testing.T) {
	scripts := t.TempDir()
	for _, page := range []string{"README", "docs/tutorial", "docs/commands", "docs/reproducibility", "docs/input-files", "docs/statistics", "docs/heuristics"} {
		blocks := slices.DeleteFunc(blocksOf(t, page+".md"), func(b block) bool { return strings.HasPrefix(b.text, "go ") })
		example := "-- data/jobs.csv --\n" + readFile(t, filepath.Join(projectRoot(t), "data", "jobs.csv"))
		writeFile(t, filepath.Join(scripts, filepath.Base(page)+".txtar"), scriptOf(t, blocks)+example)
	}
	runScripts(t, scripts)
}

// The guides' Go files join the project through an overlay, which leaves the checkout as it is.
func TestTheGuidesWork(t *testing.T) {
	root, scratch := projectRoot(t), t.TempDir()
	_, ruleInGo := ruleGuide(t)
	blocks := slices.Concat(blocksOf(t, "docs/add-a-model.md"), ruleInGo, blocksOf(t, "docs/add-an-objective.md"))
	overlay := map[string]string{}
	_, inGo := algorithmGuide(t)
	blocks = append(blocks, inGo...)
	for _, b := range blocks {
		if b.language == "go" {
			saved := filepath.Join(scratch, filepath.Base(b.file))
			writeFile(t, saved, b.text)
			overlay[filepath.Join(root, b.file)] = saved
		}
	}
	text, err := json.Marshal(map[string]map[string]string{"Replace": overlay})
	if err != nil {
		t.Fatal(err)
	}
	writeFile(t, filepath.Join(scratch, "overlay.json"), string(text))
	writeFile(t, filepath.Join(scratch, "guides.txtar"), "cd $ROOT\n"+ablationScript(t, scratch)+scriptOf(t, blocks))
	testscript.Run(t, testscript.Params{Dir: scratch, Setup: func(env *testscript.Env) error {
		env.Vars = append(os.Environ(), "ROOT="+root, "GOFLAGS="+os.Getenv("GOFLAGS")+" -overlay="+filepath.Join(scratch, "overlay.json"))
		return nil
	}})
}

// ablationScript runs the bundled ablation on a few small instances, and looks for the guide's rule in its findings.
func ablationScript(t *testing.T, folder string) string {
	bundled := filepath.Join(projectRoot(t), "experiments", "ablation")
	small := regexp.MustCompile(`instances: \d+`).ReplaceAllString(readFile(t, bundled+".yaml"), "instances: 2")
	writeFile(t, filepath.Join(folder, "ablation.yaml"), regexp.MustCompile(`jobs: \d+`).ReplaceAllString(small, "jobs: 5"))
	writeFile(t, filepath.Join(folder, "ablation.md"), readFile(t, bundled+".md"))
	return fmt.Sprintf(`exec go run ./cmd/learnshop run '%s' --out '%s'
grep '(?s)## Findings.*\n  - [^\n]*same-assembly[^\n]*: \*\*prunes little\*\*.*## How a verdict' '%s'
`, filepath.Join(folder, "ablation.yaml"), folder, filepath.Join(folder, "reports", "ablation", "README.md"))
}

func TestEveryCommandAndFlagIsDocumented(t *testing.T) {
	page := readFile(t, filepath.Join(projectRoot(t), "docs", "commands.md"))
	for _, newCommand := range commands {
		command := newCommand()
		if !strings.Contains(page, "`"+command.Name()) {
			t.Errorf("docs/commands.md lacks the command %s", command.Name())
		}
		command.Flags().VisitAll(func(flag *pflag.Flag) {
			if !flag.Hidden && !regexp.MustCompile("`--"+flag.Name+"[ `]").MatchString(page) {
				t.Errorf("docs/commands.md lacks %s --%s", command.Name(), flag.Name)
			}
		})
	}
}

func TestLinksLeadToFiles(t *testing.T) {
	pages, _ := filepath.Glob(filepath.Join(projectRoot(t), "docs", "*.md"))
	code, link := regexp.MustCompile("(?s)```.*?```|`[^`]*`"), regexp.MustCompile(`\]\(([^):#]+)[)#]`)
	for _, page := range append(pages, filepath.Join(projectRoot(t), "README.md")) {
		for _, target := range link.FindAllStringSubmatch(code.ReplaceAllString(readFile(t, page), ""), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), target[1])); err != nil {
				t.Errorf("%s links to %s, which does not exist", filepath.Base(page), target[1])
			}
		}
	}
}
