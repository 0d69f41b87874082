package pipeline_test

import (
	"archive/zip"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"learnshop/pipeline"
	"learnshop/pipeline/input"
	"learnshop/pipeline/spec"
)

// load is parse for a spec that is read from its file.
func (l *lab) load() *spec.Spec {
	l.Helper()
	s, err := spec.Load(l.save())
	l.check(err)
	return s
}

func (l *lab) pack() (file string) {
	l.Helper()
	file = filepath.Join(l.TempDir(), "study.zip")
	l.check(pipeline.Pack(l.Context(), l.load(), file, l.options()))
	return file
}

// unpack returns a lab in the unpacked folder, and the names of the files.
func unpack(t *testing.T, file string) (l *lab, names []string) {
	l = newLab(t)
	archive, err := zip.OpenReader(file)
	l.check(err)
	l.check(os.CopyFS(l.out, archive))
	for _, entry := range archive.File {
		names = append(names, entry.Name)
	}
	l.check(archive.Close())
	l.spec, l.allowPrograms = l.read(filepath.Join(l.out, "demo.yaml")), true
	return l, names
}

func TestAPackageVerifiesAndRerunsElsewhere(t *testing.T) {
	l := programLab(t, "#!/bin/sh\n"+listed)
	l.edit("studies:", "notebook: README.md\nstudies:")
	l.edit("[sh, mine.sh]", "[./mine.sh]")
	l.check(os.Chmod(filepath.Join(l.out, "mine.sh"), 0o700))
	l.write(filepath.Join(l.out, "README.md"), "# Notebook\n\n```figure\nfrom: results\nkind: bar\nx: algorithm\ny: value\n```\n")
	l.edit("enumerate,", "enumerate, johnson,")
	l.check(pipeline.Run(t.Context(), l.load(), l.options()))
	l.edit("johnson, ", "")
	for _, private := range []string{"private.txt", "data/demo/private.txt", "reports/demo/private.txt"} {
		l.write(filepath.Join(l.out, private), "not for the referee")
	}
	first := l.pack()
	l.check(pipeline.Run(t.Context(), l.load(), l.options()))
	if l.read(l.pack()) != l.read(first) {
		t.Error("packing twice gives other bytes")
	}
	l.check(os.RemoveAll(l.out))

	there, names := unpack(t, first)
	outside := slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		return strings.Contains(name, "/") && !strings.Contains(name, "private")
	})
	there.wantSame(outside, []string{"README-2.md", "README.md", "demo.digests", "demo.yaml", "mine.sh", "two.csv", "SHA256SUMS"})
	var sums string
	for _, name := range names[:len(names)-1] {
		sums += fmt.Sprintf("%x  %s\n", sha256.Sum256([]byte(there.read(filepath.Join(there.out, name)))), name)
	}
	there.wantSame([]string{there.read(filepath.Join(there.out, "SHA256SUMS"))}, []string{sums})
	there.wantIn(sums, "reports/demo/figures/figure-1.pdf")
	there.wantIn(there.read(filepath.Join(there.out, "README-2.md")), "learnshop verify ./demo.yaml --allow-programs")
	if there.records() != 2 {
		t.Errorf("the journal has %d records, and the spec 2 runs", there.records())
	}
	there.verify("replayed 2 runs", "Everything agrees")

	there.check(os.RemoveAll(filepath.Join(there.out, "data")))
	there.run("Solved 2 runs", "All 2 results equal the packed run.")
	there.write(filepath.Join(there.out, "mine.sh"), "#!/bin/sh\necho '{\"sequence\": [2, 1]}'")
	there.edit("enumerate,", "enumerate, johnson,")
	there.run("The results of mine (small) differ from the packed run.", "added since: the runs of johnson (small)")
}

func TestAPackageNamesWhatItLacks(t *testing.T) {
	l, elsewhere := programLab(t, listed), filepath.Join(t.TempDir(), "far.csv")
	l.write(elsewhere, "m1,m2,assembly\n1,2,3\n3,2,1\n")
	l.write(filepath.Join(l.out, "tuned.json"), "{}")
	l.edit("[two.csv]", "[two.csv, "+elsewhere+"]")
	l.edit("enumerate", "probe")
	l.edit("mine.sh]", "mine.sh], settings: tuned.json")
	l.run()
	there, _ := unpack(t, l.pack())
	for _, text := range []string{l.printed.String(), there.read(filepath.Join(there.out, "README.md"))} {
		l.wantIn(strings.ReplaceAll(text, "`", ""), elsewhere+", the job file", " sh, the command", "tuned.json, which", "own build of learnshop")
	}
}

func TestPackRefuses(t *testing.T) {
	l := newLab(t)
	to := filepath.Join(l.out, "demo.zip")
	l.wantError(pipeline.Pack(t.Context(), l.load(), to, l.options()), "run the experiment first")
	l.check(pipeline.RunShard(t.Context(), l.parse(), l.shard(1, 2), l.options()))
	l.wantError(pipeline.Pack(t.Context(), l.load(), to, l.options()), "unfinished", "12 missing")
	for _, name := range []string{l.save(), filepath.Join(l.out, "none", "demo.zip")} {
		if err := pipeline.Pack(t.Context(), l.load(), name, l.options()); !input.IsError(err) {
			t.Errorf("--to %s gives %v", name, err)
		}
	}
	if _, err := os.Stat(to); err == nil {
		t.Error("a refusal left a package")
	}
}
