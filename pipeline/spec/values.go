package spec

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"learnshop/algorithms/param"
	"learnshop/pipeline/internal/yamltext"
)

func isScalar(n *node) bool  { return n.Kind == yamltext.Scalar }
func isList(n *node) bool    { return n.Kind == yamltext.List }
func isMapping(n *node) bool { return n.Kind == yamltext.Mapping }

// expect refuses n unless it is of the right kind, which wanted describes.
func expect(right bool, n *node, wanted string) {
	switch {
	case right:
	case isScalar(n):
		refuse(n, "%s: must be %s, not %.60q", n.Key, wanted, n.Value)
	case isList(n):
		refuse(n, "%s: must be %s, not a list", n.Key, wanted)
	case isMapping(n):
		refuse(n, "%s: must be %s, not a mapping", n.Key, wanted)
	default:
		refuse(n, "%s: has no value; it must be %s", n.Key, wanted)
	}
}

// itemsOf returns the members of a list that may not be empty.
func itemsOf(n *node) []*node {
	if len(n.Items()) == 0 {
		refuse(n, "%s: the list is empty", n.Key)
	}
	return n.Items()
}

func textOf(n *node) string {
	expect(isScalar(n) && n.Value != "", n, "text")
	return n.Value
}

// labelOf returns the name of a study or an algorithm: any one short line.
func labelOf(n *node) string {
	text := textOf(n)
	short := utf8.RuneCountInString(text) <= maxLabelLength && !strings.ContainsFunc(text, unicode.IsControl)
	expect(short, n, "one line of at most "+strconv.Itoa(maxLabelLength)+" characters")
	return text
}

func each[T, U any](items []T, convert func(T) U) []U {
	converted := make([]U, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

var (
	decimalComma   = regexp.MustCompile(`^\D?\d+,\d+$`)
	pointThousands = regexp.MustCompile(`^[1-9]\d{0,2}\.000$`)
)

// everyChoice stands for all that a Subset can hold, such as every registered rule.
const everyChoice = "all"

// settingOf returns the canonical text of a value of def.
func settingOf(n *node, def param.Def) string {
	text := n.Value
	switch {
	case isScalar(n):
	case def.Kind == param.Subset:
		expect(isList(n), n, "a list, or [] for none")
		text = strings.Join(each(n.Children, textOf), " ")
	case isList(n):
		refuse(n, "%s: must be one value, not a list; only a grid takes several", n.Key)
	default:
		expect(false, n, "one value")
	}
	if def.Kind == param.Subset && text == everyChoice && !slices.Contains(def.Choices(), everyChoice) {
		text = strings.Join(def.Choices(), " ")
	}
	if def.Kind == param.Integer && pointThousands.MatchString(text) {
		refuse(n, "%s: %s may mean thousands or not; write a whole number without a point", n.Key, text)
	}
	canonical, err := def.Parse(text)
	if err != nil && decimalComma.MatchString(text) {
		refuse(n, "%w; write numbers with a decimal point and no commas", err)
	}
	check(n, err)
	return canonical
}

// numberIn returns the value of a number in canonical form.
func numberIn(canonical string) float64 { return param.Values{"": canonical}.Number("") }
