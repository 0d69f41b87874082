package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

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

// guide parts a page's blocks into those that need only the program, and those that need its source.
func guide(t *testing.T, page string) (typed, inGo []block) {
	blocks := blocksOf(t, page)
	first := slices.IndexFunc(blocks, func(b block) bool { return b.language == "go" })
	return blocks[:first], blocks[first:]
}

// exampleJobs gives a script the checkout's job file.
func exampleJobs(t *testing.T) string {
	return "-- data/jobs.csv --\n" + readFile(t, filepath.Join(projectRoot(t), "data", "jobs.csv"))
}

// scriptOf does what a reader of the page would: it saves the named blocks and
// runs those marked sh. A text block after those is a part of what the last command prints.
func scriptOf(t *testing.T, blocks []block) string {
	var script, files strings.Builder
	var condition string // of the last command
	for i, b := range blocks {
		switch {
		case b.language == "go": // see TestCrossTheGuidesWork
		case b.file != "":
			fmt.Fprintf(&script, "mkdir %s\ncp $WORK/.blocks/%d %s\n", filepath.Dir(b.file), i, b.file)
			fmt.Fprintf(&files, "-- .blocks/%d --\n%s", i, b.text)
		case b.language == "sh":
			for line := range strings.Lines(strings.ReplaceAll(b.text, "\\\n", " ")) {
				// The tests need only Go, and the pages' programs are in Python.
				condition = ""
				if strings.Contains(line, "--allow-programs") {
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
				line = strings.TrimSpace(line)
				if line != "" && line != "..." {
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
		// The tutorial's last study takes ils seconds, and the page shows none of its results.
		script := strings.Replace(scriptOf(t, blocks), "grid: {jobs: 20}\n    instances: 3", "grid: {jobs: 6}\n    instances: 3", 1)
		writeFile(t, filepath.Join(scripts, filepath.Base(page)+".txtar"), script+exampleJobs(t))
	}
	runScripts(t, scripts)
}

// The rest of these guides needs a second compilation: see TestCrossTheGuidesWork.
func TestTheGuidesFormulasWork(t *testing.T) {
	scripts := t.TempDir()
	for _, page := range []string{"add-a-model", "add-an-objective"} {
		typed, _ := guide(t, "docs/"+page+".md")
		writeFile(t, filepath.Join(scripts, page+".txtar"), scriptOf(t, typed)+exampleJobs(t))
	}
	runScripts(t, scripts)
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
