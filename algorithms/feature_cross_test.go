//go:build crosscheck

package algorithms_test

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// madeUpFeature edits package problem alone, by the steps of docs/architecture.md.
// A job has a head start: it is handed over earlier than it leaves the last machine,
// by more the later its position, which no bound or dominance test allows for.
var madeUpFeature = map[string][][2]string{
	"features.go": {
		{"\n\t// Basic is", "\tHeadStarts\n\n\t// Basic is"},
		{"\tOwnSetups: ", "\tHeadStarts: \"head starts\",\n\tOwnSetups: "},
	},
	"data.go":     {{"\tRelease float64", "\tHeadStart float64\n\tRelease float64"}},
	"identity.go": {{"\tlist(\"setups\"", "\tnumber(\"head_start\", HeadStarts, func(j *Job) *float64 { return &j.HeadStart }),\n\tlist(\"setups\""}},
	"schedule.go": {{
		"\tnext.Position = s.Position + 1\n",
		"\tcompletion /= 1 + float64(j.HeadStart*float64(s.Position))/50\n\tnext.Position = s.Position + 1\n",
	}},
}

func TestCrossAFeatureInTheDefinitionAloneFoolsNoAlgorithm(t *testing.T) {
	folder, replaced := t.TempDir(), map[string]string{}
	write := func(name, text string) string {
		name = filepath.Join(folder, name)
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
		return name
	}
	for name, edits := range madeUpFeature {
		original := filepath.Join("problem", name)
		source, err := os.ReadFile(original)
		if err != nil {
			t.Fatal(err)
		}
		text := string(source)
		for _, edit := range edits {
			if !strings.Contains(text, edit[0]) {
				t.Fatalf("%s no longer has %q", name, edit[0])
			}
			text = strings.Replace(text, edit[0], edit[1], 1)
		}
		replaced[original] = write(name, text)
	}
	overlay, err := json.Marshal(map[string]map[string]string{"Replace": replaced})
	if err != nil {
		t.Fatal(err)
	}
	output, err := exec.Command("go", "test", "-overlay", write("overlay.json", string(overlay)), "-count", "1", "-v",
		"-run", "^TestEveryAlgorithmSolvesOrRefusesEveryProblem$", ".").CombinedOutput()
	if err != nil || !strings.Contains(string(output), "head starts") {
		t.Errorf("%v:\n%s", err, output)
	}
}
