package tex

import (
	"encoding/xml"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestFormulas(t *testing.T) {
	for _, c := range []struct{ source, latex, mathML string }{
		{`C_{\max}`, `C_{\max }`, `<msub><mi>C</mi><mrow><mo `},
		{`x^23`, `x^{2}3`, `<msup><mi>x</mi><mrow><mn>2</mn></mrow></msup><mn>3</mn>`},
		{`10.5 r^{-a}`, `10.5r^{-a}`, `<mn>10.5</mn><msup><mi>r</mi><mrow><mrow><mo form="prefix">−</mo><mi>a</mi>`},
		{`\sum_j^n`, `\sum _{j}^{n}`, `<munderover><mo>∑</mo><mi>j</mi>`},
		{`\frac12<α`, `\frac{1}{2}<\alpha `, `<mfrac><mn>1</mn><mn>2</mn></mfrac><mo>&lt;</mo><mi>α</mi>`},
		{`S'_r`, `S_{r}^{\prime }`, `<msubsup><mi>S</mi><mi>r</mi>`},
		{`\sqrt[3]x`, `\sqrt[{3}]{x}`, `<mroot><mi>x</mi><mrow><mn>3</mn></mrow></mroot>`},
		{`\left\{a\right.`, `\left\{a\right.`, `<mo stretchy="true">{</mo>`},
		{`\text{if }\mathcal O`, `\textrm{if }\mathcal{O}`, "<mtext>if\u00A0</mtext>" + `<mrow class="mathcal"><mi>𝒪</mi>`},
	} {
		if f, err := Parse(c.source); err != nil || f.LaTeX != c.latex || !strings.Contains(f.MathML, c.mathML) {
			t.Errorf("%s: got %+v, %v", c.source, f, err)
		}
	}
}

func TestWhatIsNotUnderstoodIsRefused(t *testing.T) {
	for source, want := range map[string]string{
		`\input{notes}`: `\input is not among`, `\def\a{b}`: `\def is not among`, `^^5cinput`: "^ is out of place",
		`\text{\input a}`: `\text takes braces`, `\text{<b>}`: `\text takes braces`, `a$b`: `write $ as \$`, `5%`: `write % as \%`,
		`{a`: "} is missing", `a}`: "} is out of place", `a_b_c`: "a second _", `\frac a`: "should follow", `\left(a`: `\right is missing`,
		`a\\b`: `\\ is not among`, `a\`: `\ is not among`, " ": "empty", strings.Repeat("{", 99): "too deeply", "泵": "泵 is not among",
	} {
		if _, err := Parse(source); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", source, err, want)
		}
	}
}

// samples returns every symbol, and the random formulas that are accepted.
func samples(tries int) (formulas []Formula) {
	names := slices.Sorted(maps.Keys(symbols))
	for _, name := range names {
		formulas = append(formulas, symbols[name])
	}
	structure := append(strings.Fields(`{ } { } _ ^ _ ^ ' a B 1 2.5 [ ] \frac \binom \sqrt \left( \right] \left. \right| \overline
		\mathrm \mathit \mathbf \mathcal \text{a} \operatorname{f} \operatorname*{g}`), slices.Sorted(maps.Keys(accents))...)
	random := rand.New(rand.NewPCG(1, 2))
	for range tries {
		var source []string
		for range 1 + random.IntN(9) {
			from := [][]string{structure, structure, names}[random.IntN(3)]
			source = append(source, from[random.IntN(len(from))])
		}
		if f, err := Parse(strings.Join(source, " ")); err == nil {
			formulas = append(formulas, f)
		}
	}
	return formulas
}

func TestMathMLIsWellFormed(t *testing.T) {
	formulas := samples(5000)
	if len(formulas) < len(symbols)+500 {
		t.Fatalf("only %d formulas", len(formulas))
	}
	for _, f := range formulas {
		if err := xml.Unmarshal([]byte(f.MathML), new(struct{})); err != nil {
			t.Errorf("%s: %v", f.LaTeX, err)
		}
	}
}
