package stats

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// The JSON files come from R 4.2.2 with nortest 1.0-4.
func TestReferenceSamples(t *testing.T) {
	for _, name := range []string{"stats-skewed", "stats-unequal-ties"} {
		t.Run(name, func(t *testing.T) {
			want, err := os.ReadFile("testdata/" + name + ".json")
			if err != nil {
				t.Fatal(err)
			}
			requireLeaves(t, leavesOf(t, analyse(t, referenceSample(t, name))), leavesOf(t, json.RawMessage(want)))
		})
	}
}

// The CSV files come from testdata/expected.R, run with the same versions.
func TestAgreesWithR(t *testing.T) { requireAgreement(t, "testdata") }

// requireAgreement checks every value that expected.R wrote into a folder.
func requireAgreement(t *testing.T, folder string) {
	want := readExpected(t, folder)
	for name, sample := range readSamples(t, filepath.Join(folder, "samples.csv")) {
		t.Run(name, func(t *testing.T) {
			switch kind, _, _ := strings.Cut(name, "_"); kind {
			case "tuning":
				requireLeaves(t, leavesOf(t, effectsOf(t, sample)), want[name])
			case "span", "infinite": // R does not round
				requireLeaves(t, analysedLeaves(t, sample, Options{Exact: true}), want[name])
				fallthrough
			default:
				requireLeaves(t, analysedLeaves(t, sample, Options{}), want[name])
			}
		})
	}
	t.Run("range", func(t *testing.T) {
		got := leaves{}
		for key := range want["range"] {
			fields := strings.Fields(key)
			got.add(key, rangeTail(number(t, fields[1]), int(number(t, fields[2]))))
		}
		requireLeaves(t, got, want["range"])
	})
}

func readExpected(t *testing.T, folder string) map[string]leaves {
	want := map[string]leaves{}
	for _, row := range readCSV(t, filepath.Join(folder, "expected.csv")) {
		if want[row[0]] == nil {
			want[row[0]] = leaves{}
		}
		want[row[0]][row[1]] = row[2]
	}
	return want
}

// analysedLeaves include the ends of the Q-Q plot.
func analysedLeaves(t *testing.T, sample Sample, options Options) leaves {
	analysis := analyseWith(t, sample, options)
	got := leavesOf(t, analysis)
	if qq := analysis.Normality.QQ; len(qq) > 0 {
		first, last := qq[0], qq[len(qq)-1]
		got.add("qq", map[string]any{
			"first_normal": first.Normal, "first_residual": first.Residual, "last_normal": last.Normal, "last_residual": last.Residual,
		})
	}
	return got
}

func referenceSample(t *testing.T, name string) (sample Sample) {
	for _, row := range readCSV(t, "testdata/"+name+".csv") {
		sample.Groups, sample.Values = append(sample.Groups, row[0]), append(sample.Values, number(t, row[1]))
	}
	return sample
}

func readSamples(t *testing.T, path string) map[string]Sample {
	samples := map[string]Sample{}
	for _, row := range readCSV(t, path) {
		name, group, block, levels, value := row[0], row[1], row[2], row[3:5], row[5]
		sample := samples[name]
		sample.Groups, sample.Values = append(sample.Groups, group), append(sample.Values, number(t, value))
		if block != "" {
			sample.Blocks = append(sample.Blocks, block)
		}
		if levels[0] != "" && sample.Factors == nil {
			sample.Factors = []Factor{{Name: "size"}, {Name: "family"}}
		}
		if strings.HasPrefix(name, "tuning") { // its groups are a third factor
			levels = []string{levels[0], levels[1], group}
			if len(sample.Factors) == 2 {
				sample.Factors = append(sample.Factors, Factor{Name: "group"})
			}
		}
		for i := range sample.Factors {
			sample.Factors[i].Levels = append(sample.Factors[i].Levels, levels[i])
		}
		samples[name] = sample
	}
	return samples
}

// leaves are the values in a JSON document, by paths such as "dscf.0.p".
type leaves map[string]string

// leavesOf fails on NaN and infinities, which JSON cannot hold.
func leavesOf(t *testing.T, document any) leaves {
	t.Helper()
	text, err := json.Marshal(document)
	if err != nil {
		t.Fatal(err)
	}
	var tree map[string]any
	if err := json.Unmarshal(text, &tree); err != nil {
		t.Fatal(err)
	}
	all := leaves{}
	for key, node := range tree {
		all.add(key, node)
	}
	return all
}

func (l leaves) add(path string, node any) {
	switch node := node.(type) {
	case map[string]any:
		for key, child := range node {
			l.add(path+"."+key, child)
		}
	case []any:
		for i, child := range node {
			l.add(path+"."+strconv.Itoa(i), child)
		}
	default:
		l[path] = fmt.Sprint(node)
	}
}

// requireLeaves compares numbers to a relative 1e-6, and text exactly.
func requireLeaves(t *testing.T, got, want leaves) {
	t.Helper()
	if len(want) == 0 {
		t.Fatal("nothing to compare with")
	}
	for path, wanted := range want {
		a, errA := strconv.ParseFloat(got[path], 64)
		b, errB := strconv.ParseFloat(wanted, 64)
		if near := errA == nil && errB == nil && math.Abs(a-b) <= 1e-6*math.Abs(b); !near && got[path] != wanted {
			t.Errorf("%s = %q, want %s", path, got[path], wanted)
		}
	}
}

func analyse(t testing.TB, sample Sample) Analysis {
	t.Helper()
	return analyseWith(t, sample, Options{})
}

func analyseWith(t testing.TB, sample Sample, options Options) Analysis {
	t.Helper()
	analysis, err := Analyse(sample, options)
	if err != nil {
		t.Fatal(err)
	}
	return analysis
}

// readCSV returns the rows below the header.
func readCSV(t *testing.T, path string) [][]string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	if err != nil || len(rows) < 2 {
		t.Fatalf("%s: %d rows, error %v", path, len(rows), err)
	}
	return rows[1:]
}

func number(t *testing.T, text string) float64 {
	t.Helper()
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		t.Fatal(err)
	}
	return value
}
