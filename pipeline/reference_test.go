package pipeline_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"learnshop/experiments"
	"learnshop/pipeline"
	"learnshop/pipeline/store"
)

func TestARunSaysHowItStandsToTheReference(t *testing.T) {
	l := newLab(t)
	text, err := experiments.ReadFile("quick.yaml")
	l.check(err)
	l.spec = strings.Replace(string(text), "notebook: quick.md", "# a copy", 1)
	l.check(pipeline.RunShard(t.Context(), l.parse(), l.shard(1, 200), l.options()))
	l.check(pipeline.Report(t.Context(), l.parse(), l.options()))
	l.wantIn(l.printed.String(), "No results can be compared", "unfinished: the runs of bnb (small), csa (large, small)")

	l.run("All 900 results equal the reference.")
	l.wantIn(l.read(filepath.Join(l.out, "reports", "quick", "README.md")), "All 900 results equal the reference.")

	l.check(os.Rename(filepath.Join(l.out, "data", "quick"), string(l.data()))) // where rewriteJournal looks
	l.rewriteJournal(func(fields []string) {
		switch fields[labelField] {
		case "csa":
			fields[nodesField] = "1"
		case "bnb":
			fields[statusField] = "time-limit"
		}
	})
	l.check(os.Rename(string(l.data()), filepath.Join(l.out, "data", "quick")))
	l.run("The results of csa (large, small) differ from the reference. Another 624 results equal it. Left out, as they depend on time: 120 runs of bnb (small).")

	l.edit("[bnb, csa,", "[bnb, {use: csa, cooling: 0.5},")
	l.run("Solved 120 runs")
	if strings.Contains(l.printed.String(), "reference") {
		t.Errorf("another spec is compared:\n%s", &l.printed)
	}
}

func (l *lab) digest() string {
	manifest, err := l.data().Manifest()
	l.check(err)
	return manifest.ResultsDigest
}

func TestTheDigestCoversWhatARunDeterminesAndNothingElse(t *testing.T) {
	l, other := newLab(t), newLab(t)
	l.run()
	other.workers = 2
	other.check(pipeline.RunShard(t.Context(), other.parse(), other.shard(2, 2), other.options()))
	other.rewriteJournal(func(fields []string) { fields[machineField] = "another" })
	other.run("The runs of small were made on different machines")
	if other.digest() != l.digest() || len(l.digest()) != 64 {
		t.Errorf("the digests are %q and %q", l.digest(), other.digest())
	}
	other.wantIn(other.report(), "different machines")
	other.edit("cooling: 0.5", "cooling: 0.01")
	other.run()
	if other.digest() == l.digest() {
		t.Error("other results have the same digest")
	}
	path := l.data().Path(store.ManifestFile)
	l.write(path, strings.Replace(l.read(path), l.digest(), other.digest(), 1))
	l.wantMismatch("results_digest is")
}
