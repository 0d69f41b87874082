package syntax

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"learnshop/algorithms/param"
	"learnshop/internal/collect"
	"learnshop/pipeline/internal/yamltext"
	"learnshop/pipeline/notebook/internal/frame"
)

// Node is a part of a cell's YAML.
//
// Reading one never fails: the first fault is kept for Err, and zero values
// are returned. A cell can so be read from top to bottom and checked once.
type Node struct {
	Position
	node  *yamltext.Node
	fault *error // shared by the nodes of one cell
}

// Entry is a key of a mapping, and its value.
type Entry struct {
	Key string
	Node
}

// ParseYAML reads text that begins on the line after start.
func ParseYAML(start Position, text string) (Node, error) {
	source := yamltext.Source{
		File: start.File, Before: start.Line, Name: "the cell", SyntaxAdvice: syntaxAdvice,
		TagAdvice:   "write `not` in place of `!`, or quote the expression",
		TwiceAdvice: "; a step that is needed again goes under `then:`",
	}
	documents, err := source.Parse(text)
	switch glued := gluedSpace.FindStringIndex(text); {
	case err != nil && glued != nil:
		start.Line += 1 + strings.Count(text[:glued[0]], "\n")
		return Node{}, start.Errorf("this line has a no-break space, which YAML takes for a letter: type a plain one")
	case err != nil:
		return Node{}, err
	case len(documents) == 0:
		return Node{}, start.Errorf("the cell is empty")
	case len(documents) > 1:
		return Node{}, start.Errorf("a cell holds one YAML document")
	}
	return Node{fault: new(error)}.at(documents[0]), nil
}

var (
	// gluedSpace finds a no-break space where YAML needs a plain one, as in text copied from a web page.
	gluedSpace = regexp.MustCompile(`(?m)(^[ -]*|:)[\x{a0}\x{2007}\x{202f}]`)
	plainWord  = regexp.MustCompile(`^[\w.-]+$`)
)

const commaAdvice = "write it on a line of its own, outside { }, or quote it"

func syntaxAdvice(_, cause string) string {
	if strings.Contains(cause, "',' or '}'") {
		return " (within { }, YAML splits a value at each comma or bracket: " + commaAdvice + ")"
	}
	return ` (text that holds ": " or starts with a quote, ! or { must be quoted as a whole)`
}

// at returns another node of the same cell.
func (n Node) at(node *yamltext.Node) Node {
	return Node{Position{node.File, node.Line}, node, n.fault}
}

// Err returns the first fault found in the cell.
func (n Node) Err() error { return *n.fault }

// Fail records a fault at this node, if err is one.
func (n Node) Fail(err error) {
	if *n.fault == nil {
		*n.fault = n.Wrap(err)
	}
}

// Failf records a fault at this node.
func (n Node) Failf(format string, args ...any) { n.Fail(n.Errorf(format, args...)) }

// IsMapping reports whether the node has keys.
func (n Node) IsMapping() bool { return n.node.Kind == yamltext.Mapping }

// IsList reports whether the node is a list.
func (n Node) IsList() bool { return n.node.Kind == yamltext.List }

// Entries returns the keys of a mapping as they are written. An entry's
// position is that of its key.
func (n Node) Entries() []Entry { return n.entries(false) }

// Names is Entries for a mapping in which a name may stand without a value.
func (n Node) Names() []Entry { return n.entries(true) }

func (n Node) entries(names bool) []Entry {
	if !n.IsMapping() {
		n.Failf("expected lines of the form key: value")
		return nil
	}
	var entries []Entry
	for i, field := range n.node.Children {
		// Within { }, YAML ends a value at any comma, and takes what follows for a key.
		if i > 0 && field.Bare && (!names || !plainWord.MatchString(field.Key)) {
			if before := n.node.Children[i-1]; before.Value != "" && !before.Quoted {
				n.at(before).Failf("YAML split `%s, %s` at the comma: %s", before.Value, field.Key, commaAdvice)
			}
		}
		entries = append(entries, Entry{field.Key, n.at(field)})
	}
	return entries
}

// Readers says what to do with each key that a mapping may have.
type Readers map[string]func(Node)

// Read hands each entry of a mapping to its reader, in the order written.
func (n Node) Read(readers Readers, required ...string) {
	for _, entry := range n.Entries() {
		required = slices.DeleteFunc(required, func(key string) bool { return key == entry.Key })
		if read, ok := readers[entry.Key]; ok {
			read(entry.Node)
		} else {
			entry.Fail(param.Unknown("key", entry.Key, sortedKeys(readers)))
		}
	}
	if len(required) > 0 {
		n.Failf("the key %q is missing", required[0])
	}
}

// Items returns the members of a list. Any other node is a list of one.
func (n Node) Items() []Node { return collect.Map(n.node.Items(), n.at) }

// Text returns a single value as it is written.
func (n Node) Text() string {
	if n.IsList() || n.IsMapping() {
		n.Failf("expected a single value; text that starts with { or [ must be quoted")
	}
	return n.node.Value
}

// Texts returns one value or a list of them.
func (n Node) Texts() []string {
	var texts []string
	for _, item := range n.Items() {
		texts = append(texts, item.Text())
	}
	return texts
}

// Number returns a finite number.
func (n Node) Number() float64 {
	value, err := param.ParseNumber(n.Text())
	n.Fail(err)
	return value
}

// Count returns a whole number that is not negative.
func (n Node) Count() int {
	count, err := strconv.Atoi(n.Text())
	if err != nil || count < 0 {
		n.Failf("must be a whole number from 0 up, not %q", n.Text())
	}
	return count
}

// Bool returns true or false.
func (n Node) Bool() bool { return Choose(n, "value", map[string]bool{"true": true, "false": false}) }

// Value returns a literal: text if it is quoted, and else what it looks like.
func (n Node) Value() frame.Value {
	text := n.Text()
	if n.node.Quoted {
		return text
	}
	if number, err := param.ParseNumber(text); err == nil {
		return number
	}
	switch text {
	case "true", "True", "TRUE", "false", "False", "FALSE":
		return strings.EqualFold(text, "true")
	}
	if n.node.Kind == yamltext.Null {
		return nil
	}
	return text
}

// Choose returns the option that the node names.
func Choose[T any](n Node, what string, options map[string]T) T {
	option, ok := options[n.Text()]
	if !ok {
		n.Fail(param.Unknown(what, n.Text(), sortedKeys(options)))
	}
	return option
}

// Into returns a reader that stores what read makes of a node.
func Into[T any](target *T, read func(Node) T) func(Node) {
	return func(n Node) { *target = read(n) }
}

func sortedKeys[T any](options map[string]T) []string { return slices.Sorted(maps.Keys(options)) }
