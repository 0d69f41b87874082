package report

import (
	"strings"
	"testing"

	"learnshop/pipeline/figures"
)

// typed writes backticks as ´, which a raw string can hold.
func typed(text string) string { return strings.ReplaceAll(text, "´", "`") }

var mathProse = Prose(typed(`## The makespan $´C_{\max}´$

A job in position $´r´$ takes $´p_{j[r]} = p_j (1 + S)^a´$ with $´a \le 0´$, in $´AF2 \mid LE \mid \sum w_j T_j´$.
Prices such as $5 and $x$ stay as they are, as do ´$x$´ and $´\unknown´$.

´´´math
\bar{x} = \frac{100}{n} \sum_{i=1}^{n} \left( \frac{C_i - C_i^*}{C_i^*} \right)^2 + \max_{k \in \mathcal{K}} \sqrt{\log_2 |S'_k|} \quad \text{if } \binom{n}{2} > 0.5
´´´
`))

func marked(text string) string {
	text, err := MarkMath(typed(text))
	if err != nil {
		panic(err)
	}
	return text
}

func mathTable() Table {
	return Table{
		Name: "math", Caption: marked(`Mean $´C_{\max}´$ at $´\alpha = 0.05´$, for $5 or 50% of `) + Plain(marked("$´<´$")) + typed(" $´x´$."),
		Columns: []Column{{Title: marked(`$´|S|´$`)}, {Title: marked(`$´\overline{C}_{\max} / C^*´$ (%)`), Group: marked(`With $´a \le -0.1´$`)}},
		Rows:    [][]Cell{{Text(typed("$´x´$")), fixed(1.5, 1)}, {Text("Насос"), fixed(2, 1)}},
		Notes:   []string{marked(`$´\chi^2´$ has $´k - 1´$ degrees of freedom.`)},
	}
}

func TestMathematicsInEveryFormat(t *testing.T) {
	dir := written(t, Document{Name: "My study", Title: marked("On $´r^a´$"), Blocks: []Block{mathProse, mathTable()}})
	page, readme, latex, csv := read(t, dir, "report.html"), read(t, dir, "README.md"), read(t, dir, "tables/math.tex"), read(t, dir, "tables/math.csv")
	wantParts(t, page, "<title>On ra</title>", `<h2 id="the-makespan-c_max">The makespan <math`, `href="#the-makespan-c_max">The makespan <math`,
		`<math display="block"`, "$5 and $x$ stay", typed(`<code>$´\unknown´$</code>`), typed("of &lt; $´x´$.</figcaption>"), typed("<td>$´x´$</td>"))
	if count := strings.Count(page, "<math "); count != 15 {
		t.Errorf("the page has %d formulas, want 15", count)
	}
	wantParts(t, readme, typed("# On $´r^a´$"), string(mathProse), typed(`Mean $´C_{\max}´$ at`), typed(`| $´\vert S\vert ´$`), typed(`\$\´x\´\$`))
	wantParts(t, latex, `\caption{Mean $C_{\max }$ at $\alpha =0.05$, for \$5`, `$\chi ^{2}$ has`, `\label{tab:my-study:math}`, `\label{tab:math}`)
	wantParts(t, csv, `|S|,With a \le -0.1: `)
	if all := page + readme + latex + csv; Plain(all) != all {
		t.Error("a mark reached a file")
	}
}

func TestDataCannotOpenAFormula(t *testing.T) {
	for _, label := range []string{typed("$´x´$"), marked("$´x´$")} {
		table := Table{Caption: Plain(label), Columns: []Column{{}}, Rows: [][]Cell{{Text(label)}}}
		dir := written(t, Document{Blocks: []Block{Prose("## " + EscapeMarkdown(label)), table}})
		if strings.Contains(read(t, dir, "report.html"), "<math") || strings.Contains(read(t, dir, "tables/table.tex"), "$x$") {
			t.Errorf("%q is set as mathematics", label)
		}
	}
}

func TestFormulaThatCannotBeShownIsNamed(t *testing.T) {
	text := typed(`a $´\input{b}´$`)
	kept, err := MarkMath(text)
	for _, err := range []error{err, CheckMath(text), CheckMath(typed("´´´math\n\\input{b}\n´´´"))} {
		if err == nil || !strings.Contains(err.Error(), `\input is not among`) {
			t.Errorf("got %v", err)
		}
	}
	if err := CheckMath(typed("´´´\n" + text + "\n´´´")); kept != text || err != nil {
		t.Errorf("the text became %q, and as code gives %v", kept, err)
	}
}

func TestCharactersThatAFormatLacksGetANote(t *testing.T) {
	for label, noted := range map[string]bool{"水泵": true, "α ≤ é": false} {
		chart := figures.Chart{Points: []figures.Point{{Series: label}}}
		dir := written(t, Document{Blocks: []Block{Figure{Plot: chart}, Table{Caption: marked("$´∏´$"), Columns: []Column{{Title: label}}}}})
		for file, note := range map[string]string{"README.md": "SVG can show", "report.html": "SVG can show", "tables/table.tex": "CSV file show"} {
			if strings.Contains(read(t, dir, file), note) != noted {
				t.Errorf("%s in %s: want a note: %v", label, file, noted)
			}
		}
	}
}

func TestOperatorNameIsRewrittenForGitHosts(t *testing.T) {
	prose := typed("$´\\operatorname{sd}(x)´$ and ´\\operatorname{code}´\n\n´´´math\n1 +\n\\operatorname {var} x\n´´´\n")
	table := Table{Caption: marked(`$´\operatorname{iqr} \operatorname*{argmin}_x´$`), Columns: []Column{{}}}
	readme := read(t, written(t, Document{Blocks: []Block{Prose(prose), table}}), "README.md")
	wantParts(t, readme, `\mathop{\textrm{sd}}\nolimits (x)`, `\mathop{\textrm{var}}`, `\mathop{\textrm{iqr}}`, `\mathop{\textrm{argmin}}_x`, `\operatorname{code}`)
	if count := strings.Count(readme, "operatorname"); count != 1 {
		t.Errorf("%d are left in\n%s", count, readme)
	}
}
