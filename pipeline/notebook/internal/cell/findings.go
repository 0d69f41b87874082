package cell

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"learnshop/internal/collect"
	"learnshop/pipeline/notebook/internal/frame"
	"learnshop/pipeline/stats"
)

// findings turns the analyses of a test cell into frames. Every row starts with
// the keys of its group.
type findings struct {
	heads    frame.Frame
	analyses []stats.Analysis
	records  []record // of the pairs of all the analyses
}

// unnest lists the items of every analysis, and the keys that go with each.
func unnest[Item any](f findings, itemsOf func(stats.Analysis) []Item) (frame.Frame, []Item) {
	var (
		heads []int
		items []Item
	)
	for id, analysis := range f.analyses {
		for _, item := range itemsOf(analysis) {
			heads, items = append(heads, id), append(items, item)
		}
	}
	return f.heads.Take(heads), items
}

// outcome is what all tests of a whole sample have in common.
type outcome struct {
	name              string
	statistic, effect float64
	df                string
	stats.Test
}

// known returns a figure of the test, which is missing if it did not apply.
func (o outcome) known(value float64) float64 { return frame.KnownIf(o.NotApplicable == "", value) }

func (o outcome) getStatistic() float64 { return o.known(o.statistic) }
func (o outcome) getP() float64         { return o.known(float64(o.P)) }
func (o outcome) getEffect() float64    { return o.known(o.effect) }

func degrees(df ...int) string { return strings.Join(collect.Map(df, strconv.Itoa), ", ") }

func term(name string, t stats.Term, a stats.Analysis) outcome {
	return outcome{name, t.F, t.EtaSquared, degrees(t.DF, a.ANOVA.ResidualDF), t.Test}
}

func anova(a stats.Analysis) outcome { return term("ANOVA (F, η²)", a.ANOVA.Term, a) }

func normality(a stats.Analysis) outcome {
	return outcome{"Lilliefors (D)", a.Normality.D, math.NaN(), "", a.Normality.Test}
}

func variance(a stats.Analysis) outcome {
	v := a.EqualVariance
	return outcome{"Brown–Forsythe (F)", v.F, math.NaN(), degrees(v.DF, v.ResidualDF), v.Test}
}

func kruskal(a stats.Analysis) outcome {
	k := a.KruskalWallis
	return outcome{"Kruskal–Wallis (H, ε²)", k.H, k.EpsilonSquared, degrees(k.DF), k.Test}
}

func friedman(a stats.Analysis) outcome {
	f := a.Friedman
	if f == nil {
		f = &stats.Friedman{Test: stats.Test{NotApplicable: "the observations are not paired"}}
	}
	return outcome{"Friedman (χ², W)", f.ChiSquared, f.KendallW, degrees(f.DF), f.Test}
}

// tests has a row per test.
func (f findings) tests() frame.Frame {
	heads, outcomes := unnest(f, func(a stats.Analysis) []outcome {
		outcomes := []outcome{anova(a)}
		for _, factor := range a.ANOVA.Factors {
			outcomes = append(outcomes, term("ANOVA, "+factor.Name+" (F, η²)", factor, a))
		}
		return append(outcomes, normality(a), variance(a), kruskal(a), friedman(a))
	})
	return heads.With(
		frame.Map("test", outcomes, func(o outcome) string { return o.name }),
		frame.Map("statistic", outcomes, outcome.getStatistic),
		frame.Map("df", outcomes, func(o outcome) string { return o.df }),
		frame.Map("p", outcomes, outcome.getP),
		frame.Map("effect", outcomes, outcome.getEffect),
		frame.Map("not_applicable", outcomes, func(o outcome) string { return o.NotApplicable }),
	)
}

// summary has a row per analysis.
func (f findings) summary() frame.Frame {
	type analysis = stats.Analysis
	summary := f.heads.With(frame.Map("alpha", f.analyses, func(a analysis) float64 { return a.Alpha }))
	for _, test := range []struct {
		prefix, statistic, effect string
		of                        func(analysis) outcome
	}{
		{"anova", "f", "eta_squared", anova},
		{"normality", "d", "", normality},
		{"variance", "f", "", variance},
		{"kruskal", "h", "epsilon_squared", kruskal},
		{"friedman", "chi_squared", "kendall_w", friedman},
	} {
		summary = summary.With(
			frame.Map(test.prefix+"_"+test.statistic, f.analyses, func(a analysis) float64 { return test.of(a).getStatistic() }),
			frame.Map(test.prefix+"_p", f.analyses, func(a analysis) float64 { return test.of(a).getP() }))
		if test.effect != "" {
			summary = summary.With(frame.Map(test.effect, f.analyses, func(a analysis) float64 { return test.of(a).getEffect() }))
		}
	}
	return summary.With(
		frame.Map("kruskal_df", f.analyses, func(a analysis) float64 { return kruskal(a).known(float64(a.KruskalWallis.DF)) }),
		frame.Map("critical_difference", f.analyses, criticalDifference),
		frame.Map("dscf_groups", f.analyses, func(a analysis) string { return braces(a.DSCFGroups) }),
		frame.Map("wilcoxon_groups", f.analyses, func(a analysis) string { return braces(a.WilcoxonGroups) }),
		frame.Map("notes", f.analyses, func(a analysis) string { return strings.Join(a.Notes, " ") }),
	).WithLatent(
		frame.Map("rounding", f.analyses, func(a analysis) string { return a.Rounding }),
		frame.Map("units", f.analyses, pairedUnits),
		frame.Map("units_needed", f.analyses, func(a analysis) float64 { return cmp.Or(float64(a.BlocksNeeded), math.NaN()) }),
	)
}

func pairedUnits(a stats.Analysis) float64 {
	if a.Friedman == nil {
		return math.NaN()
	}
	return float64(a.Friedman.Blocks)
}

func criticalDifference(a stats.Analysis) float64 {
	if a.Friedman == nil {
		return math.NaN()
	}
	return friedman(a).known(a.Friedman.CriticalDifference)
}

// braces writes sets as "{a, b}, {c}".
func braces(sets [][]string) string {
	texts := collect.Map(sets, func(set []string) string { return "{" + strings.Join(set, ", ") + "}" })
	return strings.Join(texts, ", ")
}

// groups has a row for each value of the compared column.
func (f findings) groups(compared string) frame.Frame {
	type group = stats.Group
	heads, groups := unnest(f, func(a stats.Analysis) []group { return a.Groups })
	return heads.With(
		frame.Map(compared, groups, func(g group) string { return g.Name }),
		frame.Map("n", groups, func(g group) float64 { return float64(g.N) }),
		frame.Map("mean", groups, func(g group) float64 { return g.Mean }),
		frame.Map("median", groups, func(g group) float64 { return g.Median }),
		frame.Map("mean_rank", groups, func(g group) float64 { return g.MeanRank }),
		frame.Map("letters", groups, func(g group) string { return g.Letters }),
		frame.Map("block_rank", groups, func(g group) float64 { return cmp.Or(g.BlockRank, math.NaN()) }),
		frame.Map("block_letters", groups, func(g group) string { return g.BlockLetters }),
	)
}

// pair is the unpaired and the paired comparison of two groups.
type pair struct {
	dscf     stats.DSCF
	wilcoxon stats.Wilcoxon
}

func pairsOf(a stats.Analysis) []pair {
	nan := math.NaN()
	pairs := slices.Repeat([]pair{{wilcoxon: stats.Wilcoxon{V: nan, P: stats.P(nan), RankBiserial: nan}}}, len(a.DSCF))
	for i, dscf := range a.DSCF {
		pairs[i].dscf = dscf
	}
	for i, wilcoxon := range a.Wilcoxon {
		pairs[i].wilcoxon = wilcoxon
	}
	return pairs
}

// lower names the group with the lower values, if a test tells the two apart.
func (p pair) lower(differ, firstIsLower bool) string {
	switch {
	case !differ:
		return ""
	case firstIsLower:
		return p.dscf.A
	}
	return p.dscf.B
}

// pairs has a row for each two values of the compared column.
func (f findings) pairs() frame.Frame {
	heads, pairs := unnest(f, pairsOf)
	return heads.With(
		frame.Map("a", pairs, func(p pair) string { return p.dscf.A }),
		frame.Map("b", pairs, func(p pair) string { return p.dscf.B }),
		frame.Map("dscf", pairs, func(p pair) float64 { return p.dscf.Statistic }),
		frame.Map("dscf_p", pairs, func(p pair) float64 { return float64(p.dscf.P) }),
		frame.Map("dscf_lower", pairs, func(p pair) string { return p.lower(p.dscf.Differ, p.dscf.VarghaDelaney < 0.5) }),
		frame.Map("vargha_delaney", pairs, func(p pair) float64 { return p.dscf.VarghaDelaney }),
		frame.Map("wilcoxon_v", pairs, func(p pair) float64 { return p.wilcoxon.V }),
		frame.Map("wilcoxon_p", pairs, func(p pair) float64 { return float64(p.wilcoxon.P) }),
		frame.Map("wilcoxon_lower", pairs, func(p pair) string { return p.lower(p.wilcoxon.Differ, p.wilcoxon.RankBiserial < 0) }),
		frame.Map("rank_biserial", pairs, func(p pair) float64 { return p.wilcoxon.RankBiserial }),
	).WithLatent(
		frame.Map("wins", f.records, func(r record) float64 { return r.wins }),
		frame.Map("losses", f.records, func(r record) float64 { return r.losses }),
		frame.Map("ties", f.records, func(r record) float64 { return r.ties }),
	)
}

// residuals has the points of each analysis's normal Q–Q plot.
func (f findings) residuals() frame.Frame {
	heads, points := unnest(f, func(a stats.Analysis) []stats.QQPoint { return a.Normality.QQ })
	return heads.With(
		frame.Map("normal", points, func(p stats.QQPoint) float64 { return p.Normal }),
		frame.Map("residual", points, func(p stats.QQPoint) float64 { return p.Residual }),
	)
}
