package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/exp/apidiff"
)

func moduleOf(t *testing.T, source string) *apidiff.Module {
	t.Helper()
	dir := t.TempDir()
	for name, text := range map[string]string{"go.mod": "module demo\ngo 1.26\n", "demo.go": "package demo\n" + source} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	module, err := load(dir)
	if err != nil {
		t.Fatal(err)
	}
	return module
}

func TestOnlyBreaksFail(t *testing.T) {
	const released = "func Solve() {}; type Job struct{ Time float64 }; type Model interface{ Factor() }"
	snapshot := filepath.Join(t.TempDir(), "release.zip")
	if err := write(snapshot, moduleOf(t, released)); err != nil {
		t.Fatal(err)
	}
	if err := compare(snapshot, moduleOf(t, released+"; func Added() {}")); err != nil {
		t.Error(err)
	}
	for _, c := range []struct{ from, to, want string }{
		{"func Solve() {};", "", "Solve: removed"},
		{"Solve()", "Solve(int)", "Solve: changed"},
		{"Time float64", "Time float64; more []float64", "comparable"},
		{"Factor()", "Factor(); Other()", "Other: added"},
	} {
		err := compare(snapshot, moduleOf(t, strings.Replace(released, c.from, c.to, 1)))
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q to %q: got %v, want %q", c.from, c.to, err, c.want)
		}
	}
}

func TestEveryReleaseIsKept(t *testing.T) {
	releases := t.TempDir()
	first, second := moduleOf(t, "func First() {}"), moduleOf(t, "func Second() {}")
	if compareAll(releases, first) == nil {
		t.Error("a folder without releases passes")
	}
	for name, module := range map[string]*apidiff.Module{"v1.zip": first, "v2.zip": second} {
		if err := write(filepath.Join(releases, name), module); err != nil {
			t.Fatal(err)
		}
	}
	if write(filepath.Join(releases, "v1.zip"), second) == nil {
		t.Error("a release was replaced")
	}
	if err := compareAll(releases, second); err == nil || !strings.Contains(err.Error(), "against v1") {
		t.Errorf("without a name of the first release: %v", err)
	}
}
