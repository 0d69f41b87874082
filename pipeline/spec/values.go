package spec

import (
	"cmp"
	"math"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"learnshop/algorithms/param"
	"learnshop/internal/collect"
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
		text = strings.Join(collect.Map(n.Children, textOf), " ")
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
	if isNumeric(def.Kind) && losesDigits(text, canonical) {
		refuse(n, "%s: %s has more digits than a number holds, and would become %s; "+
			"a program can take it as text, in quotes", n.Key, text, canonical)
	}
	return canonical
}

// losesDigits reports whether a number beyond 2^53, where not every whole one exists, is read as another.
func losesDigits(typed, canonical string) bool {
	if math.Abs(numberIn(canonical)) < 1<<53 {
		return false
	}
	size := func(text string) *big.Rat {
		exact, _ := new(big.Rat).SetString(text[strings.IndexAny(text, ".0123456789"):])
		return cmp.Or(exact, new(big.Rat))
	}
	held := new(big.Rat).SetFloat64(math.Abs(numberIn(canonical)))
	return size(typed).Cmp(size(canonical)) != 0 && size(typed).Cmp(held) != 0
}

// numberIn returns the value of a number in canonical form.
func numberIn(canonical string) float64 { return param.Values{"": canonical}.Number("") }
