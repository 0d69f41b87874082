package dominance_test

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"learnshop/algorithms/dominance"
)

func TestTheReferencesNamesAndExamplesCompile(t *testing.T) {
	page, err := os.ReadFile("../../docs/formulas.md")
	if err != nil {
		t.Fatal(err)
	}
	_, rest, _ := strings.Cut(string(page), "### The names of rules")
	tables, examples, _ := strings.Cut(rest, "### Examples")
	var rules []dominance.Typed
	for _, row := range regexp.MustCompile("(?m)^\\| `([^|]+)` \\|").FindAllStringSubmatch(tables, -1) {
		for name := range strings.SplitSeq(row[1], "`, `") {
			rules = append(rules, dominance.Typed{Interchange: name + " >= 0"})
		}
	}
	names := len(rules)
	for _, row := range regexp.MustCompile("`(interchange|bound)` \\| `(.+)` \\|").FindAllStringSubmatch(examples, -1) {
		rule := dominance.Typed{Interchange: row[2]}
		if row[1] == "bound" {
			rule = dominance.Typed{Bound: row[2]}
		}
		rules = append(rules, rule)
	}
	_, err = dominance.CompileAll(rules, example(t, "makespan", true).Problem().Kind(), nil)
	if err != nil || names < 40 || len(rules) < names+5 {
		t.Errorf("%d names and %d examples: %v", names, len(rules)-names, err)
	}
}
