package spec

import (
	"fmt"
	"slices"
	"strings"

	"learnshop/pipeline/input"
	"learnshop/pipeline/internal/yamltext"
)

type node = yamltext.Node

// bailout carries the first fault of a spec up to catch, as in go/parser: after
// a fault nothing is left to do, so no step of the reading returns an error.
type bailout struct{ err error }

// catch, deferred, makes a bailout the error of the function.
func catch(err *error) {
	switch caught := recover().(type) {
	case nil:
	case bailout:
		*err = caught.err
	default:
		panic(caught)
	}
}

// stopOn ends the reading with an error that has its place already, if err is one.
func stopOn(err error) {
	if err != nil {
		panic(bailout{err})
	}
}

// check refuses the spec at n, if err is an error.
func check(n *node, err error) {
	if err != nil && n.Split != "" {
		err = fmt.Errorf("%w (%s)", err, splitHint(n.Split))
	}
	if err != nil {
		stopOn(n.Errorf("%w", err))
	}
}

// refuse refuses the spec at n.
func refuse(n *node, format string, args ...any) { check(n, fmt.Errorf(format, args...)) }

// Text copied from a web page has spaces that YAML takes for letters.
var (
	plainSpaces   = strings.NewReplacer("\u00a0", " ", "\u2007", " ", "\u202f", " ")
	escapedSpaces = strings.NewReplacer("\u00a0", `\u00a0`, "\u2007", `\u2007`, "\u202f", `\u202f`)
)

// parseYAML returns the one document in text.
func (l *loader) parseYAML(text string) *node {
	source := yamltext.Source{
		File: l.file, Name: "the spec", SyntaxAdvice: syntaxAdvice, TagAdvice: "put text that starts with ! in quotes",
	}
	documents, err := source.Parse(plainSpaces.Replace(text))
	stopOn(err)
	documents = slices.DeleteFunc(documents, func(n *node) bool { return n.Kind == yamltext.Null })
	if len(documents) == 0 {
		stopOn(input.Errorf(l.file, 0, "is empty: a spec needs a name and studies"))
	}
	if len(documents) > 1 {
		refuse(documents[1], "a second YAML document starts here; a spec is one document")
	}
	l.tidy(documents[0])
	return documents[0]
}

func syntaxAdvice(line, cause string) string {
	indent := line[:len(line)-len(strings.TrimLeft(line, " \t"))]
	switch {
	case strings.Contains(indent, "\t"):
		return " (indent with spaces, not tabs)"
	case strings.HasPrefix(line, "```"):
		return " (remove the Markdown fence)"
	case strings.Contains(line, "*") && !strings.Contains(cause, "anchor"):
		return " (put a pattern or a formula in quotes)"
	case strings.Contains(cause, "expected key"), strings.Contains(cause, "'-' indicator"):
		return " (check the indentation)"
	case strings.Contains(cause, "mapping values"):
		return " (check the indentation, and put text with a colon in quotes)"
	default:
		return ""
	}
}

const commaAdvice = "quotes round text with a comma, and a point in decimals"

func splitHint(text string) string {
	return fmt.Sprintf("YAML split %.80s at the comma: within [ ] and { }, put %s", text, commaAdvice)
}

// tidy trims the values under n, and finds those that YAML does not read as they were meant.
func (l *loader) tidy(n *node) {
	n.Value = strings.TrimSpace(n.Value)
	if !n.Quoted && strings.IndexAny(n.Value, "“”„‘’") == 0 {
		refuse(n, "%s: %s has typographic quotes; type plain ones", n.Key, n.Value)
	}
	if n.Doubtful {
		pieces := 1 + strings.Count(n.Split, ",")
		l.note(n, "%s: %s is read as %d values; if it is one, put %s", n.Key, n.Split, pieces, commaAdvice)
	}
	for i, child := range n.Children {
		empty := n.Kind == yamltext.Mapping && n.Flow && child.Kind == yamltext.Null
		if empty && child.Split != "" && i > 0 {
			stopOn(child.Errorf("%s: %s", n.Children[i-1].Key, splitHint(child.Split)))
		} else if empty {
			refuse(child, "%q has no value: within { }, put a space after each colon, %s", child.Key, commaAdvice)
		}
		l.tidy(child)
	}
}
