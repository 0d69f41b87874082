package formula

import (
	"errors"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"learnshop/pipeline/notebook/internal/frame"
)

// enumerate lists names as a sentence does: "a, b and c".
func enumerate(names []string, conjunction string) string {
	last := len(names) - 1
	if last < 1 {
		return strings.Join(names, "")
	}
	return strings.Join(names[:last], ", ") + " " + conjunction + " " + names[last]
}

// phrases is enumerate for items that may be lists themselves: "a and b; and c".
func phrases(items []string) string {
	compound := func(item string) bool { return strings.Contains(item, ", ") || strings.Contains(item, " and ") }
	last := len(items) - 1
	if last < 1 || !slices.ContainsFunc(items, compound) {
		return enumerate(items, "and")
	}
	return strings.Join(items[:last], "; ") + "; and " + items[last]
}

// shorten keeps the first names, and counts the others if there are two or more.
func shorten(names []string, most float64) []string {
	if !(most >= 1 && float64(len(names)) > most+1) {
		return names
	}
	return append(names[:int(most)], Format{}.Show(float64(len(names)-int(most)))+" more")
}

// Capital returns text with its first letter in upper case.
func Capital(text string) string {
	if text == "" {
		return ""
	}
	first, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + text[size:]
}

// plural gives "1 run" or "2 runs".
func plural(_ Scope, arguments []frame.Value) (any, error) {
	noun := frame.AsText(arguments[1])
	switch {
	case arguments[0] == 1.0:
	case len(arguments) > 2:
		noun = frame.AsText(arguments[2])
	default:
		noun += "s"
	}
	return Format{}.Show(arguments[0]) + " " + noun, nil
}

// verb gives the first form after a count of one, and else the second.
func verb(_ Scope, arguments []frame.Value) (any, error) {
	if arguments[0] == 1.0 {
		return frame.AsText(arguments[1]), nil
	}
	return frame.AsText(arguments[2]), nil
}

var numberWords = strings.Fields("zero one two three four five six seven eight nine ten eleven twelve")

// spell writes a small count as a word.
func spell(_ Scope, arguments []frame.Value) (any, error) {
	if n := frame.AsNumber(arguments[0]); n >= 0 && n < float64(len(numberWords)) && n == math.Trunc(n) {
		return numberWords[int(n)], nil
	}
	return Format{}.Show(arguments[0]), nil
}

// trend says on which side of 0 the interval of a slope lies.
func trend(_ Scope, ends []frame.Value) (any, error) {
	switch low, high := frame.AsNumber(ends[0]), frame.AsNumber(ends[1]); {
	case low > high:
		return nil, errors.New("the lower end comes first")
	case low > 0:
		return "rises", nil
	case high < 0:
		return "falls", nil
	}
	return "inconclusive", nil
}
