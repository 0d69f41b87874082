package stats

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"learnshop/internal/console"
	"learnshop/pipeline/report"
	"learnshop/pipeline/stats"
)

// Result is an analysis that can also show itself as text.
type Result struct {
	stats.Analysis
	request Request
}

// String gives the analysis for a terminal.
func (r *Result) String() string {
	sections := []string{r.groups(), r.tests()}
	if len(r.DSCF) > 0 {
		sections = append(sections, r.pairs())
	}
	if len(r.Wilcoxon) > 0 {
		sections = append(sections, r.pairsInBlocks())
	}
	notes := r.Notes
	if r.Rounding != "" {
		notes = append(slices.Clip(notes), r.Rounding+" With --tolerance 0, only equal values tie.")
	}
	return strings.Join(sections, "\n") + console.Notes(notes)
}

func (r *Result) groups() string {
	header := []string{r.request.Group, "n", "mean", "sd", "min", "median", "max", "mean rank", "letters"}
	if r.Wilcoxon != nil {
		header = append(header, "rank in block", "letters")
	}
	rows := [][]string{header}
	for _, g := range r.Groups {
		sd := "-"
		if g.N > 1 {
			sd = number(g.SD)
		}
		row := []string{
			g.Name, strconv.Itoa(g.N), number(g.Mean), sd, number(g.Min), number(g.Median), number(g.Max),
			fixed(g.MeanRank), g.Letters, fixed(g.BlockRank), g.BlockLetters,
		}
		rows = append(rows, row[:len(header)])
	}
	text := fmt.Sprintf("%s by %s\n\n", r.request.Value, r.request.Group) + console.Table("lrrrrrrrlrl", rows)
	if len(r.DSCF) > 0 {
		text += fmt.Sprintf("Groups that share no letter differ at the level %g.\n", r.Alpha)
	}
	return text
}

func (r *Result) tests() string {
	var rows [][]string
	add := func(name string, test stats.Test, statistic, size string) {
		outcome := fmt.Sprintf("%s, %s%s", statistic, pEquals(test.P), size)
		if test.NotApplicable != "" {
			outcome = "not applicable: " + test.NotApplicable
		}
		rows = append(rows, []string{name, outcome})
	}
	eta := ", eta squared = "
	if len(r.ANOVA.Factors) > 0 {
		eta = ", partial eta squared = "
	}
	for _, term := range append([]stats.Term{r.ANOVA.Term}, r.ANOVA.Factors...) {
		add("ANOVA, "+cmp.Or(term.Name, r.request.Group), term.Test,
			fRatio(term.F, term.DF, r.ANOVA.ResidualDF), eta+effect(term.EtaSquared))
	}
	add("Normal residuals (Lilliefors)", r.Normality.Test, "D = "+number(r.Normality.D), "")
	variance, ranks := r.EqualVariance, r.KruskalWallis
	add("Equal variances (Brown-Forsythe)", variance.Test, fRatio(variance.F, variance.DF, variance.ResidualDF), "")
	add("Kruskal-Wallis", ranks.Test,
		fmt.Sprintf("H(%d) = %s", ranks.DF, number(ranks.H)), ", epsilon squared = "+effect(ranks.EpsilonSquared))
	if f := r.Friedman; f != nil {
		add(fmt.Sprintf("Friedman, %d blocks", f.Blocks), f.Test,
			fmt.Sprintf("chi-squared(%d) = %s", f.DF, number(f.ChiSquared)), ", Kendall's W = "+effect(f.KendallW))
		if f.NotApplicable == "" {
			rows = append(rows, []string{"Nemenyi's critical difference", number(f.CriticalDifference) + " in rank in block"})
		}
	}
	return console.Table("ll", rows)
}

func (r *Result) pairs() string {
	rows := [][]string{{"a", "b", "statistic", "p", "P(a > b)", "verdict"}}
	for _, pair := range r.DSCF {
		rows = append(rows, []string{
			pair.A, pair.B, fixed(pair.Statistic), pair.P.String(), effect(pair.VarghaDelaney),
			verdict(pair.Differ, pair.VarghaDelaney < 0.5, pair.A, pair.B),
		})
	}
	return "Pairs (Dwass-Steel-Critchlow-Fligner)\n" + console.Table("llrrrl", rows)
}

func (r *Result) pairsInBlocks() string {
	rows := [][]string{{"a", "b", "n", "V", "p", "rank-biserial", "verdict"}}
	changed := 0
	for i, pair := range r.Wilcoxon {
		paired := verdict(pair.Differ, pair.RankBiserial < 0, pair.A, pair.B)
		rows = append(rows, []string{
			pair.A, pair.B, strconv.Itoa(pair.N), strconv.FormatFloat(pair.V, 'f', 1, 64),
			pair.P.String(), effect(pair.RankBiserial), paired,
		})
		if unpaired := r.DSCF[i]; paired != verdict(unpaired.Differ, unpaired.VarghaDelaney < 0.5, pair.A, pair.B) {
			changed++
		}
	}
	return "Pairs within blocks (Wilcoxon signed-rank, with Holm's correction)\n" + console.Table("llrrrrl", rows) +
		fmt.Sprintf("Pairing changes the verdict on %d of %d pairs.\n", changed, len(r.Wilcoxon))
}

func verdict(differ, aIsLower bool, a, b string) string {
	switch {
	case !differ:
		return "no difference shown"
	case aIsLower:
		return a + " is lower"
	default:
		return b + " is lower"
	}
}

func fRatio(f float64, df, residualDF int) string {
	return fmt.Sprintf("F(%d, %d) = %s", df, residualDF, number(f))
}

func pEquals(p stats.P) string {
	text := p.String()
	if strings.HasPrefix(text, "<") {
		return "p " + text
	}
	return "p = " + text
}

// number has a dash for what infinite values leave undefined.
func number(value float64) string {
	if math.IsNaN(value) {
		return "-"
	}
	return strings.TrimPrefix(strconv.FormatFloat(value, 'g', 6, 64), "+")
}

func fixed(value float64) string  { return strconv.FormatFloat(value, 'f', 2, 64) }
func effect(value float64) string { return report.FormatFixed(value, 3) }
