package algorithms

import (
	"io/fs"
	"maps"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"learnshop/algorithms/internal/source"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/param"
)

func TestEverySourceFileIsEmbedded(t *testing.T) {
	err := fs.WalkDir(os.DirFS("."), ".", func(name string, _ fs.DirEntry, err error) error {
		if extension := path.Ext(name); (extension == ".go" || extension == ".s") && !strings.HasSuffix(name, "_test.go") && !sourceTree().Has(name) {
			t.Errorf("%s is not embedded, so a change to it would leave stale results", name)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestAnEditChangesExactlyTheRunsThatUseIt(t *testing.T) {
	runs := map[string][]string{
		"bnb":     {"bnb.go", "learning/sumoftimes.go", "dominance/p10.go"},
		"csa":     {"csa.go", "learning/sumoftimes.go"},
		"igls":    {"igls.go", "learning/dejong.go"},
		"johnson": {"johnson.go", "learning/sumoftimes.go"},
	}
	files := fstest.MapFS{}
	err := fs.WalkDir(sources, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[name] = new(fstest.MapFile)
			files[name].Data, err = sources.ReadFile(name)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	digests := func(tree *source.Tree, run string) string {
		var text strings.Builder
		tree.Write(&text, runs[run])
		return text.String()
	}
	for _, edit := range []struct{ file, text, want string }{
		{"annealing/annealing.go", "var edited int", "csa"},
		{"annealing/annealing.go", "// only a comment", ""},
		{"greedy/greedy.go", "var edited int", "bnb igls"},
		{"localsearch/kernels_amd64.s", "RET", "bnb csa igls"},
		{"shop/table.go", "var edited int", "bnb csa igls johnson"},
		{"learning/dejong.go", "var edited int", "igls"},
		{"dominance/p10.go", "var edited int", "bnb"},
		{"dominance/pair.go", "var edited int", ""},
		{"shop/shop_test.go", "var edited int", ""},
	} {
		edited := maps.Clone(files)
		edited[edit.file] = &fstest.MapFile{Data: slices.Concat(files[edit.file].Data, []byte("\n"+edit.text+"\n"))}
		tree := source.Read(edited, "learnshop/algorithms")
		changed := slices.DeleteFunc(slices.Sorted(maps.Keys(runs)), func(run string) bool { return digests(tree, run) == digests(sourceTree(), run) })
		if got := strings.Join(changed, " "); got != edit.want {
			t.Errorf("%q in %s changes %q, want %q", edit.text, edit.file, got, edit.want)
		}
	}
}

func TestFingerprintFollowsModelsAndRules(t *testing.T) {
	model := func(name string) learning.Choices { return learning.Everywhere(learning.Choice{Name: name}) }
	plain, complete := Fingerprint("bnb", param.Values{"rules": "p3"}, model("none"))
	otherRule, _ := Fingerprint("bnb", param.Values{"rules": "p3 pair"}, model("none"))
	otherModel, _ := Fingerprint("bnb", param.Values{"rules": "p3"}, model("dejong"))
	if !complete || plain == otherRule || plain == otherModel {
		t.Errorf("complete %v, fingerprints %s, %s, %s", complete, plain, otherRule, otherModel)
	}
	if _, complete := Fingerprint("bnb", nil, model("of-another-program")); complete {
		t.Error("a model whose source is not at hand gave a complete fingerprint")
	}
}
