// Package yamltext reads the YAML of specs and notebook cells into a tree whose
// nodes know their file and line.
package yamltext

import "learnshop/pipeline/input"

// Kind is the kind of a Node.
type Kind int

// The kinds of node.
const (
	Null Kind = iota
	Scalar
	List
	Mapping
)

// Node is a YAML value. Scalars stay text: what they mean is for their reader
// to say, not for YAML to guess.
type Node struct {
	File     string
	Line     int    // of its key, if it has one
	Key      string // its own in a mapping, its list's in a list
	Kind     Kind
	Value    string
	Children []*Node

	Quoted bool   // it is a scalar in quotes or in a block
	Flow   bool   // it is a list or a mapping in brackets
	Bare   bool   // within { }, no colon follows its key
	Split  string // the text that YAML may have cut it from, at a comma
	// Doubtful marks the first piece of a Split whose pieces may all pass for values, as in [0,5, 1,5].
	Doubtful bool
}

// Errorf returns an error at the node.
func (n *Node) Errorf(format string, args ...any) error {
	return input.Errorf(n.File, n.Line, format, args...)
}

// Field returns the value under key in a mapping, or nil.
func (n *Node) Field(key string) *Node {
	if n != nil && n.Kind == Mapping {
		for _, child := range n.Children {
			if child.Key == key {
				return child
			}
		}
	}
	return nil
}

// Items returns the members of a list. Any other value stands for a list of one.
func (n *Node) Items() []*Node {
	if n.Kind == List {
		return n.Children
	}
	return []*Node{n}
}
