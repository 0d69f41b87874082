package yamltext

import (
	"errors"
	"io"
	"regexp"
	"slices"
	"sort"
	"strings"

	"gopkg.in/yaml.v3"

	"learnshop/internal/collect"
	"learnshop/pipeline/input"
)

// The limits keep aliases from making a short text into an endless tree.
const (
	MaxAliased = 200_000 // values that aliases add
	MaxDepth   = 32      // of lists and mappings in one another
)

// Source says where some YAML stands, and what to advise its author on a fault.
type Source struct {
	File   string
	Before int    // the number of lines above it
	Name   string // the Key of a root

	SyntaxAdvice func(line, cause string) string
	TagAdvice    string // for text that starts with !
	TwiceAdvice  string // for a key that is given twice
}

// Parse returns the root of each document, with aliases and merges written out.
func (s Source) Parse(text string) ([]*Node, error) {
	lines := slices.Collect(strings.Lines(text))
	documents, err := decode(text)
	if err != nil {
		return nil, s.syntaxError(lines, err)
	}
	c := converter{Source: s, lines: lines, runes: map[int][]rune{}, budget: MaxAliased + countNodes(documents)}
	return c.convertAll(documents, s.Name, 0)
}

func decode(text string) (roots []*yaml.Node, err error) {
	decoder := yaml.NewDecoder(strings.NewReader(text))
	for {
		var document yaml.Node
		if err := decoder.Decode(&document); errors.Is(err, io.EOF) {
			return roots, nil
		} else if err != nil {
			return nil, err
		}
		roots = append(roots, document.Content[0])
	}
}

var errorPrefix = regexp.MustCompile(`^yaml: (line \d+: )?`)

// syntaxError blames the first line with which the text gives the same error,
// as the parser's own line is often where the enclosing block starts.
func (s Source) syntaxError(lines []string, err error) error {
	at := sort.Search(len(lines)-1, func(last int) bool {
		_, again := decode(strings.Join(lines[:last+1], ""))
		return again != nil && again.Error() == err.Error()
	})
	cause := errorPrefix.ReplaceAllString(err.Error(), "")
	return input.Errorf(s.File, s.Before+at+1, "not valid YAML: %s%s", cause, s.SyntaxAdvice(lines[at], cause))
}

// countNodes counts what was typed, so an alias as one.
func countNodes(nodes []*yaml.Node) int {
	return collect.Sum(nodes, func(n *yaml.Node) int { return 1 + countNodes(n.Content) })
}

// converter copies the parser's graph into a tree, within the limits.
type converter struct {
	Source
	lines  []string
	runes  map[int][]rune // of the lines that hasColon has looked at
	budget int            // values left to copy
}

func (c *converter) convert(from *yaml.Node, key string, line, depth int) (_ *Node, err error) {
	if from.Kind == yaml.AliasNode {
		from = from.Alias
	}
	n := &Node{File: c.File, Line: c.Before + line, Key: key, Value: from.Value, Flow: from.Style&yaml.FlowStyle != 0}
	c.budget--
	switch {
	case c.budget < 0:
		err = n.Errorf("aliases add more than %d values", MaxAliased)
	case depth > MaxDepth:
		err = n.Errorf("nested more than %d deep, or an alias that contains itself", MaxDepth)
	case !strings.HasPrefix(from.Tag, "!!"):
		err = n.Errorf("%s: YAML takes %s for a tag; %s", key, from.Tag, c.TagAdvice)
	case from.Kind == yaml.MappingNode:
		n.Kind = Mapping
		err = c.convertFields(n, from.Content, depth+1)
	case from.Kind == yaml.SequenceNode:
		n.Kind = List
		n.Children, err = c.convertAll(from.Content, key, depth+1)
		if err == nil && n.Flow {
			markSplits(n.Children, from.Content)
		}
	case !isNull(from):
		n.Kind, n.Quoted = Scalar, from.Style != 0
	}
	return n, err
}

func isNull(n *yaml.Node) bool { return n.Kind == yaml.ScalarNode && n.Tag == "!!null" }

func (c *converter) convertAll(items []*yaml.Node, key string, depth int) (nodes []*Node, err error) {
	nodes = make([]*Node, len(items))
	for i, item := range items {
		nodes[i], err = c.convert(item, key, item.Line, depth)
		if err != nil {
			return nil, err
		}
	}
	return nodes, nil
}

func (c *converter) convertFields(mapping *Node, pairs []*yaml.Node, depth int) error {
	lines := map[string]int{}
	var merged []*Node
	for at := 0; at < len(pairs); at += 2 {
		key := pairs[at]
		child, err := c.convert(pairs[at+1], key.Value, key.Line, depth)
		if err != nil {
			return err
		}
		if mapping.Flow && child.Kind == Null {
			child.Bare, child.Split = !c.hasColon(key), splitBefore(pairs, at)
		}
		switch first, twice := lines[key.Value]; {
		case key.Kind != yaml.ScalarNode:
			return child.Errorf("a key must be a plain name; text that starts with { or [ must be quoted")
		case key.Tag == "!!merge" && !twice:
			merged = child.Items()
		case twice && child.Split == "": // the reader says more about a split
			return child.Errorf("%s is given twice; the first is on line %d%s", key.Value, first, c.TwiceAdvice)
		default:
			mapping.Children = append(mapping.Children, child)
		}
		lines[key.Value] = child.Line
	}
	return merge(mapping, merged, lines)
}

// merge adds the fields that "<<" brings in, unless their keys are taken.
func merge(mapping *Node, sources []*Node, taken map[string]int) error {
	for _, source := range sources {
		if source.Kind != Mapping {
			return source.Errorf("<< must refer to a mapping")
		}
		for _, field := range source.Children {
			if _, ok := taken[field.Key]; !ok {
				taken[field.Key] = field.Line
				mapping.Children = append(mapping.Children, field)
			}
		}
	}
	return nil
}
