// Package reference compares results with those that an experiment gave its
// authors, by a digest for each study and algorithm. Those of a bundled one are
// in experiments/NAME.digests, which the program in ./write renews. Those of a
// replication package lie beside its spec.
package reference

import (
	"bytes"
	"crypto/sha256"
	"encoding/csv"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"learnshop/experiments"
	"learnshop/pipeline/internal/plan"
	"learnshop/pipeline/spec"
)

// Suffix ends the name of a reference's file.
const Suffix = ".digests"

// timed stands in the place of the digests of runs that depend on time.
const timed = "timed"

// Reference is the digests of one experiment, by study and algorithm.
type Reference map[[2]string]digests

type digests struct{ all, first string }

// For returns the reference of a bundled experiment, or of an unchanged copy.
// Any other spec asks for other results, and has none.
func For(s *spec.Spec) (Reference, bool) {
	reference, err := Load(s.Name)
	return reference, err == nil && (s.Bundled || isCopy(s))
}

// packedRow starts the digests of a replication package. They hold no hash of
// the spec: after an edit, it is still worth knowing which results are the same.
var packedRow = []string{"package"}

// PackedFile returns where a replication package has the digests of a spec's file.
func PackedFile(specFile string) string {
	return strings.TrimSuffix(specFile, filepath.Ext(specFile)) + Suffix
}

// Packed returns the digests that were packed with a spec, or nil if there are none.
func Packed(s *spec.Spec) (Reference, error) {
	text, err := os.ReadFile(PackedFile(s.File))
	if s.Bundled || errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	first, reference, err := parse(text)
	if err != nil || !slices.Equal(first, packedRow) {
		return nil, err
	}
	return reference, nil
}

func isCopy(s *spec.Spec) bool {
	bundled, err := spec.Load(s.Name)
	if err != nil || !bundled.Bundled {
		return false
	}
	ours, ourErr := json.Marshal(s)
	theirs, theirErr := json.Marshal(bundled)
	return ourErr == nil && theirErr == nil && bytes.Equal(ours, theirs)
}

// Load reads the reference of a bundled experiment. It is an error if the spec was edited since.
func Load(name string) (Reference, error) {
	text, err := experiments.ReadFile(name + Suffix)
	if err != nil {
		return nil, err
	}
	source, err := hashSpec(name)
	if err != nil {
		return nil, err
	}
	first, reference, err := parse(text)
	if err == nil && !slices.Equal(first, []string{"spec", source}) {
		return nil, errors.New("the spec has changed since its reference was written")
	}
	return reference, err
}

func parse(text []byte) (first []string, reference Reference, err error) {
	reader := csv.NewReader(bytes.NewReader(text))
	reader.Comment, reader.FieldsPerRecord = '#', -1
	rows, err := reader.ReadAll()
	if err != nil || len(rows) == 0 {
		return nil, nil, err
	}
	reference = Reference{}
	for _, row := range rows[1:] {
		if len(row) != 4 {
			return nil, nil, fmt.Errorf("%q is not a study, an algorithm and two digests", row)
		}
		reference[[2]string{row[0], row[1]}] = digests{row[2], row[3]}
	}
	return rows[0], reference, nil
}

// Format returns the file that makes these results the reference of a bundled experiment.
func Format(name string, results []*plan.Series) ([]byte, error) {
	source, err := hashSpec(name)
	if err != nil {
		return nil, err
	}
	for _, series := range results {
		if series.Runs.Pending() > 0 {
			return nil, fmt.Errorf("%s is unfinished in study %s", series.Algorithm, series.Study)
		}
	}
	return format("the task references", []string{"spec", source}, results)
}

// FormatPacked is Format for a replication package.
func FormatPacked(results []*plan.Series) ([]byte, error) {
	return format("learnshop pack", packedRow, results)
}

func format(writer string, first []string, results []*plan.Series) ([]byte, error) {
	rows := [][]string{first}
	for _, series := range results {
		own := digests{series.Digest(), series.FirstDigest()}
		if series.Timed > 0 {
			own = digests{timed, timed}
		}
		rows = append(rows, []string{series.Study, series.Algorithm, own.all, own.first})
	}
	text := bytes.NewBufferString("# Written by " + writer +
		": study, algorithm, and digests of all its results and of the first instance's.\n")
	err := csv.NewWriter(text).WriteAll(rows)
	return text.Bytes(), err
}

// hashSpec hashes what the file says, without its comments and layout. Defaults
// are left open: one that changes is a change of code, and shows in the results.
func hashSpec(name string) (string, error) {
	text, err := experiments.ReadFile(name + ".yaml")
	if err != nil {
		return "", err
	}
	var content map[string]any
	if err := yaml.Unmarshal(text, &content); err != nil {
		return "", err
	}
	parts := []any{content["seed"], content["studies"]}
	if rules, typed := content["rules"]; typed {
		parts = append(parts, rules)
	}
	canonical, err := json.Marshal(parts)
	sum := sha256.Sum256(canonical)
	return hex.EncodeToString(sum[:16]), err
}

// Comparison sorts series by how they stand to a reference.
type Comparison struct {
	Equal, Different         []*plan.Series
	Timed, Unfinished, Added []*plan.Series // not compared
}

// Compare takes a series as a whole: one run that depends on time leaves out all of it.
func (r Reference) Compare(results []*plan.Series) (c Comparison) {
	for _, series := range results {
		into := &c.Different
		switch want := r[[2]string{series.Study, series.Algorithm}].all; {
		case want == "":
			into = &c.Added
		case want == timed || series.Timed > 0:
			into = &c.Timed
		case series.Runs.Missing+series.Runs.Stale > 0:
			into = &c.Unfinished
		case want == series.Digest():
			into = &c.Equal
		}
		*into = append(*into, series)
	}
	return c
}
