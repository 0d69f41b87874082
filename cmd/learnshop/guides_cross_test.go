//go:build crosscheck

package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// The guides' Go files join the project through an overlay, which leaves the checkout as it is.
func TestCrossTheGuidesWork(t *testing.T) {
	root, scratch := projectRoot(t), t.TempDir()
	var blocks []block
	for _, page := range []string{"add-a-model", "add-a-rule", "add-an-objective", "add-an-algorithm"} {
		_, inGo := guide(t, "docs/"+page+".md")
		blocks = append(blocks, inGo...)
	}
	overlay := map[string]string{}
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
