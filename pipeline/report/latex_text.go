package report

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"learnshop/internal/collect"
)

// texSigns are the characters that LaTeX's default fonts and encoding can show
// only through a command. Braces round *, [ and ] keep \\ and \toprule from
// taking them for arguments.
var texSigns = map[rune]string{
	'\\': `\textbackslash{}`, '{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `\_`,
	'^': `\textasciicircum{}`, '~': `\textasciitilde{}`, '<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`,
	'"': `\texttt{\char34}`, '`': `\textasciigrave{}`, '*': `{*}`, '[': `{[}`, ']': `{]}`,
	'–': `\textendash{}`, '—': `\textemdash{}`, '‐': `{-}`, '‑': `{-}`, '…': `\dots{}`,
	'‘': "{`}", '’': `{'}`, '“': "{``}", '”': `{''}`, '\u00A0': `~`, '\u2009': `\,`, '\u202F': `\,`,
	'ß': `\ss{}`, 'æ': `\ae{}`, 'Æ': `\AE{}`, 'œ': `\oe{}`, 'Œ': `\OE{}`, 'ø': `\o{}`, 'Ø': `\O{}`,
	'ł': `\l{}`, 'Ł': `\L{}`, 'ı': `\i{}`, '§': `\S{}`, '¶': `\P{}`, '†': `\dag{}`, '‡': `\ddag{}`,
	'£': `\pounds{}`, '€': `\texteuro{}`, '©': `\copyright{}`,
}

// texMathematics are the characters that exist only in mathematics.
var texMathematics = map[rune]string{
	'−': `-`, '×': `\times`, '÷': `\div`, '±': `\pm`, '·': `\cdot`, '•': `\bullet`, '°': `^\circ`, '′': `'`,
	'≤': `\leq`, '≥': `\geq`, '≠': `\neq`, '≈': `\approx`, '∼': `\sim`, '≪': `\ll`, '≫': `\gg`, '≡': `\equiv`,
	'≺': `\prec`, '≻': `\succ`, '∞': `\infty`, '√': `\surd`, '✓': `\surd`, '✗': `\times`, '∑': `\Sigma`, '∈': `\in`, '∅': `\emptyset`,
	'→': `\rightarrow`, '←': `\leftarrow`, '↔': `\leftrightarrow`, '↑': `\uparrow`, '↓': `\downarrow`, '⇒': `\Rightarrow`,
	'α': `\alpha`, 'β': `\beta`, 'γ': `\gamma`, 'δ': `\delta`, 'ε': `\varepsilon`, 'ζ': `\zeta`, 'η': `\eta`, 'θ': `\theta`,
	'ι': `\iota`, 'κ': `\kappa`, 'λ': `\lambda`, 'μ': `\mu`, 'µ': `\mu`, 'ν': `\nu`, 'ξ': `\xi`, 'ο': `o`, 'π': `\pi`,
	'ρ': `\rho`, 'σ': `\sigma`, 'ς': `\varsigma`, 'τ': `\tau`, 'υ': `\upsilon`, 'φ': `\varphi`, 'χ': `\chi`, 'ψ': `\psi`, 'ω': `\omega`,
	'Γ': `\Gamma`, 'Δ': `\Delta`, 'Θ': `\Theta`, 'Λ': `\Lambda`, 'Ξ': `\Xi`, 'Π': `\Pi`, 'Σ': `\Sigma`,
	'Υ': `\Upsilon`, 'Φ': `\Phi`, 'Ψ': `\Psi`, 'Ω': `\Omega`,
}

// Greek capitals that look like Latin ones have no command.
var greekTwins = strings.NewReplacer(
	"Α", "A", "Β", "B", "Ε", "E", "Ζ", "Z", "Η", "H", "Ι", "I", "Κ", "K", "Μ", "M", "Ν", "N", "Ο", "O", "Ρ", "P", "Τ", "T", "Χ", "X",
)

// texAccents are keyed by combining mark.
var texAccents = map[rune]string{
	0x300: "\\`", 0x301: `\'`, 0x302: `\^`, 0x303: `\~`, 0x304: `\=`, 0x306: `\u`, 0x307: `\.`, 0x308: `\"`,
	0x30A: `\r`, 0x30B: `\H`, 0x30C: `\v`, 0x323: `\d`, 0x327: `\c`,
}

const (
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ"
	subscripts   = "₀₁₂₃₄₅₆₇₈₉ᵢⱼ"
)

// escapeLaTeX returns ASCII that shows text as it is under pdflatex, with no
// package. A character that those fonts lack shows as its code point.
func escapeLaTeX(text string) string {
	var out strings.Builder
	previous := ' '
	for _, r := range norm.NFC.String(oneLine(text)) {
		if r == previous && strings.ContainsRune("-',", r) {
			out.WriteString("{}") // or the two would fuse into a dash or a quotation mark
		}
		out.WriteString(texRune(r))
		previous = r
	}
	return out.String()
}

func texRune(r rune) string {
	parts := []rune(greekTwins.Replace(norm.NFKD.String(string(r))))
	switch {
	case texSigns[r] != "":
		return texSigns[r]
	case texMathematics[r] != "":
		return "$" + texMathematics[r] + "$"
	case r <= unicode.MaxASCII || string(r) == mathBlank:
		return string(r)
	case strings.ContainsRune(superscripts, r):
		return `\textsuperscript{` + texRune(parts[0]) + "}"
	case strings.ContainsRune(subscripts, r):
		return `\textsubscript{` + texRune(parts[0]) + "}"
	case len(parts) == 1 && parts[0] != r:
		return texRune(parts[0])
	case len(parts) == 2 && texAccents[parts[1]] != "" && parts[0] <= unicode.MaxASCII:
		return texAccents[parts[1]] + "{" + texRune(parts[0]) + "}"
	}
	return fmt.Sprintf("{[}U+%04X{]}", r)
}

func texLacks(r rune) bool { return r > unicode.MaxASCII && strings.Contains(texRune(r), "{[}U+") }

const glyphNote = "[U+…] stands for a character that LaTeX’s default fonts lack. The report’s HTML page and the table’s CSV file show it."

// lacksGlyphs reports whether LaTeX shows any of a table's text as a code point.
func (t Table) lacksGlyphs() bool {
	texts := slices.Concat([]string{t.Caption}, t.Notes, t.flatTitles())
	for _, row := range t.allRows() {
		texts = append(texts, collect.Map(row, func(cell Cell) string { return cell.Text })...)
	}
	return slices.ContainsFunc(texts, func(text string) bool {
		return strings.ContainsFunc(norm.NFC.String(oneLine(markedMath.ReplaceAllString(text, ""))), texLacks)
	})
}

// texWidth estimates, on the wide side, the width of text in ems.
func texWidth(text string) float64 {
	width := 0.0
	// A formula's letters are wider than those of text, and its signs have space round them.
	for _, marked := range markedMath.FindAllString(text, -1) {
		width += 0.85 * float64(utf8.RuneCountInString(flatText(marked)))
		text = strings.Replace(text, marked, "", 1)
	}
	for _, r := range text {
		switch {
		case strings.ContainsRune(" .,:;!'()[]|-fijlrt", r):
			width += 0.36
		case texLacks(r):
			width += 4.4
		case unicode.IsUpper(r) || r > unicode.MaxASCII || strings.ContainsRune("mw%&#@+=<>", r):
			width += 0.8
		default:
			width += 0.53
		}
	}
	return width
}
