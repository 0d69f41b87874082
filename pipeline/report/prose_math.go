package report

import (
	"regexp"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
)

var leadingMath = regexp.MustCompile("^" + typedMath.String())

// inlineMath finds formulas in prose. Each becomes a code span, which is how it
// shows if it cannot be set, with its source as an attribute.
type inlineMath struct{}

func (inlineMath) Trigger() []byte { return []byte{'$'} }

func (inlineMath) Parse(_ ast.Node, reader text.Reader, _ parser.Context) ast.Node {
	line, at := reader.PeekLine()
	typed := leadingMath.Find(line)
	if typed == nil {
		return nil
	}
	reader.Advance(len(typed))
	span := ast.NewCodeSpan()
	span.AppendChild(span, ast.NewRawTextSegment(at.WithStop(at.Start+len(typed))))
	span.SetAttributeString("math", typed[2:len(typed)-2])
	return span
}

// mathIn returns a node's formula, if it is one, and how it is displayed.
func mathIn(node ast.Node, source []byte) (formula, display string) {
	if typed, ok := node.AttributeString("math"); ok {
		return string(typed.([]byte)), "inline"
	}
	if block, ok := node.(*ast.FencedCodeBlock); ok && string(block.Language(source)) == "math" {
		return string(block.Lines().Value(source)), "block"
	}
	return "", ""
}

// CheckMath returns an error for the first formula of prose that a report cannot
// show. The HTML page has such a formula as code.
func CheckMath(prose string) error {
	source := []byte(prose)
	_, nodes := parse(source)
	for _, node := range nodes {
		if formula, display := mathIn(node, source); display != "" {
			if _, err := parseMath(formula); err != nil {
				return err
			}
		}
	}
	return nil
}

// setMath replaces each formula among the nodes with its MathML.
func setMath(nodes []ast.Node, source []byte) {
	for _, node := range nodes {
		typed, display := mathIn(node, source)
		if display == "" {
			continue
		}
		if formula, err := parseMath(typed); err == nil {
			markup := ast.NewString([]byte(mathElement(typed, formula, display)))
			markup.SetCode(true) // written as it is
			node.Parent().ReplaceChild(node.Parent(), node, markup)
		}
	}
}

// forGitHosts returns the prose with its formulas as git hosts accept them.
func (p Prose) forGitHosts() string {
	source := []byte(p)
	return rewrite(source, func(node ast.Node) (start, stop int) {
		switch _, display := mathIn(node, source); {
		case display == "inline":
			at := node.FirstChild().(*ast.Text).Segment
			return at.Start, at.Stop
		case display == "block" && node.Lines().Len() > 0:
			return node.Lines().At(0).Start, node.Lines().At(node.Lines().Len() - 1).Stop
		}
		return 0, 0
	}, forGitHosts)
}
