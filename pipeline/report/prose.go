package report

import (
	"cmp"
	"html"
	"regexp"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

var (
	gitHostMarkdown = goldmark.New(goldmark.WithExtensions(extension.GFM),
		goldmark.WithParserOptions(parser.WithInlineParsers(util.Prioritized(inlineMath{}, 50))))

	htmlComment    = regexp.MustCompile(`(?s)<!--.*?-->`)
	htmlTag        = regexp.MustCompile(`<[^>]*>`)
	mathTag        = regexp.MustCompile(`<math [^>]*alttext="([^"]*)">.*?</math>`)
	unsafeInAnchor = regexp.MustCompile(`[^\pL\pN_ -]`)
)

// parse returns the syntax tree of Markdown, and its nodes in reading order.
func parse(source []byte) (root ast.Node, nodes []ast.Node) {
	root = gitHostMarkdown.Parser().Parse(text.NewReader(source))
	var visit func(ast.Node)
	visit = func(node ast.Node) {
		nodes = append(nodes, node)
		for child := node.FirstChild(); child != nil; child = child.NextSibling() {
			visit(child)
		}
	}
	visit(root)
	return root, nodes
}

// rewrite changes the stretch of Markdown that locate gives for each node, unless that is empty.
func rewrite(source []byte, locate func(ast.Node) (start, stop int), change func(string) string) string {
	var out strings.Builder
	done := 0
	_, nodes := parse(source)
	for _, node := range nodes {
		if start, stop := locate(node); start < stop {
			out.Write(source[done:start])
			out.WriteString(change(string(source[start:stop])))
			done = stop
		}
	}
	out.Write(source[done:])
	return out.String()
}

// withoutHTML drops comments and escapes tags, and leaves code as it is.
func (p Prose) withoutHTML() Prose {
	source := strings.ReplaceAll(strings.ToValidUTF8(string(p), "\uFFFD"), "\r\n", "\n")
	return Prose(rewrite([]byte(source), rawHTML, func(markup string) string {
		return strings.ReplaceAll(htmlComment.ReplaceAllString(markup, ""), "<", "&lt;")
	}))
}

// rawHTML returns where a node lies in its source, if it is HTML.
func rawHTML(node ast.Node) (start, stop int) {
	switch n := node.(type) {
	case *ast.RawHTML:
		return n.Segments.At(0).Start, n.Segments.At(n.Segments.Len() - 1).Stop
	case *ast.HTMLBlock:
		if n.HasClosure() {
			return n.Lines().At(0).Start, n.ClosureLine.Stop
		}
		return n.Lines().At(0).Start, n.Lines().At(n.Lines().Len() - 1).Stop
	}
	return 0, 0
}

// heading is an entry of the contents.
type heading struct {
	Level        int
	Anchor, Text string
}

// html renders prose, with images as links so that the page loads nothing.
func (p Prose) html(anchors uniqueNames) (string, []heading, error) {
	source := []byte(p)
	root, nodes := parse(source)
	setMath(nodes, source)
	var headings []heading
	for _, node := range nodes {
		switch n := node.(type) {
		case *ast.Image:
			n.Parent().ReplaceChild(n.Parent(), n, linkTo(n))
		case *ast.Heading:
			markup, err := renderHTML(source, n)
			if err != nil {
				return "", nil, err
			}
			marked := mathTag.ReplaceAllString(markup, mathOpen+"$1"+mathClose)
			title := oneLine(html.UnescapeString(htmlTag.ReplaceAllString(marked, "")))
			anchor := anchors.take(anchorFor(title))
			n.SetAttributeString("id", []byte(anchor))
			headings = append(headings, heading{n.Level, anchor, title})
		}
	}
	markup, err := renderHTML(source, root)
	return markup, headings, err
}

func renderHTML(source []byte, node ast.Node) (string, error) {
	var out strings.Builder
	err := gitHostMarkdown.Renderer().Render(&out, source, node)
	return out.String(), err
}

func linkTo(image *ast.Image) *ast.Link {
	link := ast.NewLink()
	link.Destination = image.Destination
	if !image.HasChildren() {
		link.AppendChild(link, ast.NewString([]byte("image")))
	}
	for image.HasChildren() {
		link.AppendChild(link, image.FirstChild())
	}
	return link
}

// anchorFor follows the git hosts' rule, so that a link to a section works in
// README.md and in report.html alike.
func anchorFor(title string) string {
	return cmp.Or(strings.ReplaceAll(unsafeInAnchor.ReplaceAllString(strings.ToLower(title), ""), " ", "-"), "section")
}
