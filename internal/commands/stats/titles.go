package stats

import (
	"regexp"
	"slices"
	"strings"

	"learnshop/pipeline/input"
)

// These titles are in lower case, with one space between words and no unit.
var (
	// rowTitles are those of columns that describe a row, even where they hold numbers.
	rowTitles = []string{
		input.RowNames, "#", "benchmark", "block", "case", "components", "dataset", "families", "family", "function", "id",
		"index", "inst", "instance", "instances", "jobs", "machines", "n", "name", "no", "orders", "problem", "repeat",
		"replicate", "run", "seed", "size", "stages",
	}
	// symbols describe a row only at the start of a table: further on, they may name algorithms.
	symbols = []string{"m", "k", "t", "r", "tf", "rdd", "alpha", "beta", "lambda", "rho", "tau", "α", "β", "λ", "ρ", "τ"}
	// otherMeasure matches what a table has beside its algorithms' results: their times, a design's factors and the best values.
	otherMeasure = regexp.MustCompile(`^(.* )?(time|runtime|seconds|secs?)$|^(t|time|cpu|seconds|secs?) .+$|.+ (t|cpu)$|` +
		`^(tardiness|range|learning)( factor| index| rate| effect)?$|` +
		`^(due date range|best known( .+)?|bks|bkv|opt|optimum|[lu]b|(lower|upper) bound)$`)

	titleUnit   = regexp.MustCompile(`\s*[(\[].*$`)
	countPrefix = regexp.MustCompile(`^(# ?|(no|num|number) of |(no|num|nr|n) )`)
	wordMarks   = strings.NewReplacer("_", " ", ".", " ")
)

func plainTitle(title string) string {
	return strings.Join(strings.Fields(wordMarks.Replace(titleUnit.ReplaceAllString(strings.ToLower(title), ""))), " ")
}

// isRowTitle also knows "# jobs" and "Number of machines".
func isRowTitle(title string) bool {
	title = plainTitle(title)
	return slices.Contains(rowTitles, title) || slices.Contains(rowTitles, countPrefix.ReplaceAllString(title, ""))
}

func isOtherMeasure(title string) bool {
	hasUnit := titleUnit.MatchString(title)
	title = plainTitle(title)
	return otherMeasure.MatchString(title) || hasUnit && (title == "cpu" || title == "t")
}
