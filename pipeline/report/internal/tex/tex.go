// Package tex reads the part of TeX's mathematics that a report can show in all
// of its formats, and writes it as MathML and as LaTeX that needs no package.
//
// Both are written from what was understood, never copied from the source, so a
// formula cannot bring markup into a page or a command into a LaTeX document.
package tex

import (
	"errors"
	"fmt"
	"html"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// maxDepth is well within the 255 groups that TeX can nest.
const maxDepth = 30

// Formula is a formula, or a part of one.
type Formula struct {
	MathML string // one element, without the enclosing <math>
	LaTeX  string // without the enclosing dollars
	limits bool   // in a display, its scripts stand above and below it
}

var (
	token     = regexp.MustCompile(`(?s)\\[a-zA-Z]+|\\.|.`)
	plainText = regexp.MustCompile(`^[a-zA-Z0-9 .,:;!?()/=+'-]*$`)
)

// Parse reads a formula, without its dollars.
func Parse(source string) (Formula, error) {
	p := parser{tokens: token.FindAllString(source, -1)}
	formula := p.list("")
	if p.err == nil && formula.LaTeX == "" {
		p.err = errors.New("it is empty")
	}
	return formula, p.err
}

// parser keeps its first error, and then has no more tokens.
type parser struct {
	tokens   []string
	depth    int
	alphabet string // the command, such as \mathrm, that the letters are within
	err      error
}

func (p *parser) fail(format string, args ...any) Formula {
	p.tokens = nil
	if p.err == nil {
		p.err = fmt.Errorf(format, args...)
	}
	return Formula{}
}

// peek returns the next token but for blanks, or "" at the end.
func (p *parser) peek() string {
	for len(p.tokens) > 0 && strings.TrimSpace(p.tokens[0]) == "" {
		p.tokens = p.tokens[1:]
	}
	if len(p.tokens) == 0 {
		return ""
	}
	return p.tokens[0]
}

func (p *parser) next() string {
	t := p.peek()
	if t != "" {
		p.tokens = p.tokens[1:]
	}
	return t
}

// list reads terms up to and including the token end.
func (p *parser) list(end string) Formula {
	var mathML, latex strings.Builder
	for operand := true; p.peek() != end; {
		if p.peek() == "" {
			return p.fail("%s is missing", end)
		}
		term := p.term()
		if operand && (term.LaTeX == "-" || term.LaTeX == "+") { // a sign, with no space after it
			term.MathML = strings.Replace(term.MathML, "<mo>", `<mo form="prefix">`, 1)
		}
		operand = strings.HasPrefix(term.MathML, "<mo>") && term.LaTeX != "!" || slices.Contains([]string{"(", "[", `\{`}, term.LaTeX)
		mathML.WriteString(term.MathML)
		latex.WriteString(term.LaTeX)
	}
	p.next()
	return Formula{MathML: "<mrow>" + mathML.String() + "</mrow>", LaTeX: latex.String()}
}

// term reads an atom with its primes, subscript and superscript.
func (p *parser) term() Formula {
	base := Formula{MathML: "<mrow></mrow>", LaTeX: "{}"}
	if t := p.peek(); t != "_" && t != "^" && t != "'" {
		base = p.atom(true)
	}
	var below, above, primes Formula
	for t := p.peek(); t == "_" || t == "^" || t == "'"; t = p.peek() {
		p.next()
		switch {
		case t == "_" && below.MathML == "":
			below = p.atom(false)
		case t == "^" && above.MathML == "":
			above = p.atom(false)
		case t == "'" && above.MathML == "":
			primes.MathML, primes.LaTeX = primes.MathML+`<mo lspace="0" rspace="0">′</mo>`, primes.LaTeX+`\prime `
		default:
			return p.fail("a second %s needs braces to say what it belongs to", t)
		}
	}
	kind, scripts := 0, ""
	if below.MathML != "" {
		kind, scripts, base.LaTeX = 1, below.MathML, base.LaTeX+"_{"+bare(below)+"}"
	}
	if raised := primes.MathML + above.MathML; raised != "" {
		kind, scripts, base.LaTeX = kind+2, scripts+"<mrow>"+raised+"</mrow>", base.LaTeX+"^{"+primes.LaTeX+bare(above)+"}"
	}
	tags := []string{"", "msub", "msup", "msubsup"}
	if base.limits {
		tags = []string{"", "munder", "mover", "munderover"}
	}
	if kind > 0 {
		base.MathML = element(tags[kind], base.MathML+scripts)
	}
	return base
}

// bare returns an atom's LaTeX without the braces of a group.
func bare(atom Formula) string {
	if inner, ok := strings.CutPrefix(atom.LaTeX, "{"); ok {
		return strings.TrimSuffix(inner, "}")
	}
	return atom.LaTeX
}

// element wraps content in a tag, which may come with attributes.
func element(tag, content string) string {
	name, _, _ := strings.Cut(tag, " ")
	return "<" + tag + ">" + content + "</" + name + ">"
}

// atom reads a symbol, a group or a command with its arguments. As an argument,
// a digit stands alone; otherwise it takes the rest of its number.
func (p *parser) atom(wholeNumber bool) Formula {
	p.depth++
	if p.depth > maxDepth {
		return p.fail("it is nested too deeply")
	}
	defer func() { p.depth-- }()
	t := p.next()
	if s, ok := symbols[t]; ok {
		return s
	}
	switch {
	case t == "":
		return p.fail("it ends where an argument should follow")
	case t == "{":
		group := p.list("}")
		return Formula{MathML: group.MathML, LaTeX: "{" + group.LaTeX + "}"}
	case isDigit(t):
		for wholeNumber && len(p.tokens) > 0 && (isDigit(p.tokens[0]) || p.tokens[0] == "." && len(p.tokens) > 1 && isDigit(p.tokens[1])) {
			t += p.next()
		}
		return Formula{MathML: element("mn", t), LaTeX: t}
	case len(t) == 1 && unicode.IsLetter(rune(t[0])):
		return p.letter(t)
	}
	return p.command(t)
}

func isDigit(t string) bool { return len(t) == 1 && t[0] >= '0' && t[0] <= '9' }

func (p *parser) letter(t string) Formula {
	switch {
	case p.alphabet == `\mathcal` && t != strings.ToUpper(t):
		return p.fail(`\mathcal has only capitals`)
	case p.alphabet == `\mathcal`:
		return Formula{MathML: element("mi", string([]rune(scriptCapitals)[t[0]-'A'])), LaTeX: t}
	case p.alphabet == `\mathrm` || p.alphabet == `\mathbf`:
		return Formula{MathML: element(`mi mathvariant="normal"`, t), LaTeX: t}
	}
	return Formula{MathML: element("mi", t), LaTeX: t}
}

func (p *parser) command(name string) Formula {
	if mark, ok := accents[name]; ok {
		base := p.atom(false)
		return Formula{MathML: element("mover", base.MathML+element(`mo stretchy="false"`, mark)), LaTeX: name + "{" + bare(base) + "}"}
	}
	switch name {
	case `\overline`:
		base := p.atom(false)
		return Formula{MathML: element(`mrow class="overline"`, base.MathML), LaTeX: name + "{" + bare(base) + "}"}
	case `\mathrm`, `\mathit`, `\mathbf`, `\mathcal`:
		outer := p.alphabet
		p.alphabet = name
		letters := p.atom(false)
		p.alphabet = outer
		return Formula{MathML: element(`mrow class="`+name[1:]+`"`, letters.MathML), LaTeX: name + "{" + bare(letters) + "}"}
	case `\text`:
		text := p.text(name)
		return Formula{MathML: element("mtext", html.EscapeString(strings.ReplaceAll(text, " ", "\u00A0"))), LaTeX: `\textrm{` + text + "}"}
	case `\operatorname`:
		if p.peek() == "*" { // as for argmin, whose scripts stand below it
			p.next()
			text := p.text(name)
			sign := element(functionTag+` movablelimits="true"`, html.EscapeString(text))
			return Formula{MathML: sign, LaTeX: `\mathop{\textrm{` + text + `}}`, limits: true}
		}
		text := p.text(name)
		return Formula{MathML: element(functionTag, html.EscapeString(text)), LaTeX: `\mathop{\textrm{` + text + `}}\nolimits `}
	case `\frac`:
		a, b := p.atom(false), p.atom(false)
		return Formula{MathML: element("mfrac", a.MathML+b.MathML), LaTeX: `\frac{` + bare(a) + "}{" + bare(b) + "}"}
	case `\binom`:
		a, b := p.atom(false), p.atom(false)
		stack := element(`mfrac linethickness="0"`, a.MathML+b.MathML)
		return Formula{MathML: element("mrow", "<mo>(</mo>"+stack+"<mo>)</mo>"), LaTeX: "{{" + a.LaTeX + `\choose ` + b.LaTeX + "}}"}
	case `\sqrt`:
		if p.peek() != "[" {
			base := p.atom(false)
			return Formula{MathML: element("msqrt", base.MathML), LaTeX: `\sqrt{` + bare(base) + "}"}
		}
		p.next()
		degree, base := p.list("]"), p.atom(false)
		return Formula{MathML: element("mroot", base.MathML+degree.MathML), LaTeX: `\sqrt[{` + degree.LaTeX + "}]{" + bare(base) + "}"}
	case `\left`:
		open, inner, shut := p.fence(), p.list(`\right`), p.fence()
		latex := `\left` + open.LaTeX + inner.LaTeX + `\right` + shut.LaTeX
		return Formula{MathML: element("mrow", open.MathML+inner.MathML+shut.MathML), LaTeX: latex}
	case "}", `\right`, "_", "^":
		return p.fail("%s is out of place", name)
	case "%", "#", "&", "$":
		return p.fail(`write %s as \%[1]s`, name)
	}
	return p.fail("%s is not among the commands and signs that a report can show", name)
}

// fence reads the bracket after \left or \right, which grows with what it holds.
func (p *parser) fence() Formula {
	t := p.next()
	if t == "." {
		return Formula{LaTeX: t}
	}
	if sign, ok := fences[t]; ok {
		return Formula{MathML: element(`mo stretchy="true"`, sign), LaTeX: symbols[t].LaTeX}
	}
	return p.fail(`\left and \right need a bracket, not %q`, t)
}

// text reads words in braces.
func (p *parser) text(command string) (text string) {
	opened := p.next() == "{"
	for opened && len(p.tokens) > 0 && p.tokens[0] != "}" {
		text, p.tokens = text+p.tokens[0], p.tokens[1:]
	}
	if !opened || p.next() != "}" || !plainText.MatchString(text) {
		p.fail("%s takes braces with only unaccented letters, digits and punctuation", command)
	}
	return text
}
