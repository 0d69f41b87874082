package report

import (
	"cmp"
	"fmt"
	"html"
	"html/template"
	"regexp"
	"strings"

	"learnshop/pipeline/report/internal/tex"
)

// In plain text, a formula stands between two of the code points that Unicode
// keeps for a program's own use. A third replaces its blanks, so that it stays
// one word wherever text is wrapped.
const mathOpen, mathClose, mathBlank = "\uFDD0", "\uFDD1", "\uFDD2"

var (
	typedMath  = regexp.MustCompile("\\$`([^`\n]+)`\\$")
	markedMath = regexp.MustCompile(mathOpen + "[^" + mathOpen + mathClose + "]*" + mathClose)
	blanks     = regexp.MustCompile(`[\s\pZ\x{85}]+`)
	mathMarks  = strings.NewReplacer(mathOpen, "", mathClose, "", mathBlank, " ")

	// A bar would end a cell of a Markdown table.
	mathBars = strings.NewReplacer(`\|`, `\Vert `, `|`, `\vert `)

	operatorName = regexp.MustCompile(`\\operatorname\s*\{([^{}]*)\}`)
	operatorStar = regexp.MustCompile(`\\operatorname\s*\*\s*\{([^{}]*)\}`)
)

// MarkMath makes mathematics of each formula written as $`C_{\max}`$ in an
// author's own text, for a title, a caption, a note or a column's heading.
// A formula that a report cannot show stays as typed, and the error says why.
func MarkMath(text string) (marked string, err error) {
	marked = typedMath.ReplaceAllStringFunc(Plain(text), func(typed string) string {
		source := typed[2 : len(typed)-2]
		if _, fault := parseMath(source); fault != nil {
			err = cmp.Or(err, fault)
			return typed
		}
		return mathOpen + blanks.ReplaceAllString(source, mathBlank) + mathClose
	})
	return marked, err
}

// Plain removes the marks of [MarkMath], leaving each formula's source. Text from
// data that has passed through it is never taken for mathematics.
func Plain(text string) string { return mathMarks.Replace(text) }

func parseMath(source string) (tex.Formula, error) {
	formula, err := tex.Parse(source)
	if err != nil {
		err = fmt.Errorf("the formula %s: %w", oneLine(source), err)
	}
	return formula, err
}

// withMath returns text through escape, but for its formulas, which go through set.
func withMath(text string, escape func(string) string, set func(source string, f tex.Formula) string) string {
	if !strings.Contains(text, mathOpen) {
		return escape(Plain(text))
	}
	// escape must see the text whole, as it trims the ends. It lets a blank mark pass.
	var formulas []string
	pieces := markedMath.Split(text, -1)
	for i, marked := range markedMath.FindAllString(text, -1) {
		source := Plain(marked)
		if f, err := tex.Parse(source); err == nil {
			formulas = append(formulas, set(source, f))
		} else {
			formulas = append(formulas, escape(source))
		}
		pieces[i] = Plain(pieces[i]) + mathBlank
	}
	pieces[len(pieces)-1] = Plain(pieces[len(pieces)-1])
	escaped := escape(strings.Join(pieces, ""))
	for _, formula := range formulas {
		escaped = strings.Replace(escaped, mathBlank, formula, 1)
	}
	return escaped
}

// forGitHosts rewrites \operatorname, which GitHub refuses to typeset.
func forGitHosts(formula string) string {
	formula = operatorStar.ReplaceAllString(formula, `\mathop{\textrm{$1}}`)
	return operatorName.ReplaceAllString(formula, `\mathop{\textrm{$1}}\nolimits `)
}

func markdownText(text string) string {
	return withMath(text, escapeMarkdown, func(source string, _ tex.Formula) string {
		return "$`" + mathBars.Replace(forGitHosts(source)) + "`$"
	})
}

func htmlText(text string) template.HTML {
	inline := func(source string, f tex.Formula) string { return mathElement(source, f, "inline") }
	return template.HTML(withMath(text, html.EscapeString, inline))
}

func latexText(text string) string {
	return withMath(text, escapeLaTeX, func(_ string, f tex.Formula) string { return "$" + f.LaTeX + "$" })
}

// flatText gives a formula's letters and signs in a row, where there can be no markup.
func flatText(text string) string {
	return withMath(text, func(s string) string { return s }, func(_ string, f tex.Formula) string {
		return html.UnescapeString(htmlTag.ReplaceAllString(f.MathML, ""))
	})
}

func mathElement(source string, f tex.Formula, display string) string {
	return `<math display="` + display + `" alttext="` + html.EscapeString(source) + `">` + f.MathML + "</math>"
}
