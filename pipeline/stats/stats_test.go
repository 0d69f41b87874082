package stats

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// sampleOf names the groups A, B, ... and pairs their values by position.
func sampleOf(groups ...[]float64) Sample {
	sample := Sample{Blocks: []string{}}
	for g, group := range groups {
		for block, value := range group {
			sample.Values = append(sample.Values, value)
			sample.Groups = append(sample.Groups, string(rune('A'+g)))
			sample.Blocks = append(sample.Blocks, strconv.Itoa(block))
		}
	}
	return sample
}

func TestDegenerateSamples(t *testing.T) {
	for name, c := range map[string]struct {
		sample Sample
		want   leaves
	}{
		"no values": {sampleOf(), leaves{
			"anova.not_applicable": tooFewGroups, "kruskal_wallis.not_applicable": tooFewGroups, "friedman.not_applicable": tooFewGroups,
		}},
		"one observation": {sampleOf([]float64{3}), leaves{
			"anova.not_applicable": tooFewGroups, "normality.not_applicable": "there are fewer than five residuals", "groups.0.median": "3",
		}},
		"one group": {sampleOf([]float64{1, 2, 4, 8, 9}), leaves{
			"brown_forsythe.not_applicable": tooFewGroups, "kruskal_wallis.p": "1", "groups.0.letters": "a", "normality.n": "5",
		}},
		"one observation a group": {sampleOf([]float64{1}, []float64{2}), leaves{
			"anova.not_applicable":    "there are too few observations to estimate the error",
			"friedman.not_applicable": "only one block has a value for every group", "kruskal_wallis.h": "1", "wilcoxon.0.p": "1",
		}},
		"all tied": {sampleOf([]float64{0.1, 0.1, 0.1}, []float64{0.1, 0.1, 0.1}), leaves{
			"anova.not_applicable": noVariation, "normality.not_applicable": noVariation, "kruskal_wallis.not_applicable": "all values are equal",
			"dscf.0.p": "1", "friedman.not_applicable": "the groups are equal in every block", "wilcoxon.0.p": "1",
		}},
		"two of three always 0": {sampleOf([]float64{0, 0, 0, 0, 0, 0, 0, 0}, []float64{0, 0, 0, 0, 0, 0, 0, 0}, []float64{1, 2, 3, 4, 5, 6, 7, 8}), leaves{
			"dscf.0.p": "1", "dscf.0.vargha_delaney": "0.5", "wilcoxon.0.p": "1", "dscf.1.differ": "true",
			"groups.0.letters": "a", "groups.1.letters": "a", "groups.2.letters": "b", "groups.2.block_letters": "b",
		}},
		"constant but different": {sampleOf([]float64{0.1, 0.1, 0.1}, []float64{0.7, 0.7, 0.7}), leaves{
			"anova.not_applicable": noVariation, "kruskal_wallis.h": "5",
		}},
		"two values a group": {sampleOf([]float64{1000.1, 1000.3}, []float64{1000.2, 1000.9}), leaves{
			"brown_forsythe.not_applicable": "within each group, all values are equally far from the median",
		}},
		"no complete block": {Sample{Values: []float64{1, 2}, Groups: []string{"A", "B"}, Blocks: []string{"x", "y"}}, leaves{
			"friedman.not_applicable": "no block has a value for every group",
		}},
	} {
		t.Run(name, func(t *testing.T) { requireLeaves(t, leavesOf(t, analyse(t, c.sample)), c.want) })
	}
}

// awkwardSample has few observations, heavy ties, and extreme sizes.
func awkwardSample(rng *rand.Rand) Sample {
	scale := []float64{1, 0.1, 1e-14, 1e-160, 1e-320, 1e99}[rng.IntN(6)]
	n := rng.IntN(16)
	labels := func() []string {
		labels, levels := make([]string, n), 1+rng.IntN(4)
		for i := range labels {
			labels[i] = strconv.Itoa(rng.IntN(levels))
		}
		return labels
	}
	sample := Sample{Groups: labels(), Blocks: labels()}
	for range rng.IntN(3) {
		sample.Factors = append(sample.Factors, Factor{"factor", labels()})
	}
	for range n {
		sample.Values = append(sample.Values, scale*float64(rng.IntN(4)-1))
	}
	for i := 0; i < n && rng.IntN(3) == 0; i++ {
		sample.Values[i] = math.Inf(rng.IntN(2) - 1)
	}
	return sample
}

func TestEveryResultIsFiniteAndEveryPIsAProbability(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 600 {
		sample := awkwardSample(rng)
		for path, value := range leavesOf(t, analyse(t, sample)) {
			if strings.HasSuffix(path, ".p") && !(number(t, value) > 0 && number(t, value) <= 1) {
				t.Fatalf("%s = %s for %+v", path, value, sample)
			}
		}
	}
}

func TestOrderOfRowsDoesNotMatter(t *testing.T) {
	sample := referenceSample(t, "stats-unequal-ties")
	want := leavesOf(t, analyse(t, sample))
	rng := rand.New(rand.NewPCG(3, 4))
	for range 20 {
		rng.Shuffle(len(sample.Values), func(i, j int) {
			sample.Values[i], sample.Values[j] = sample.Values[j], sample.Values[i]
			sample.Groups[i], sample.Groups[j] = sample.Groups[j], sample.Groups[i]
		})
		requireLeaves(t, leavesOf(t, analyse(t, sample)), want)
	}
}

func TestOrderOfGroupsOnlyMovesResults(t *testing.T) {
	sample := referenceSample(t, "stats-unequal-ties")
	natural := analyse(t, sample).DSCF
	reversed, err := Analyse(sample, Options{Order: []string{"z", "absent", "y"}})
	if err != nil {
		t.Fatal(err)
	}
	for i, pair := range reversed.DSCF {
		if want := natural[2-i]; pair.A != want.B || pair.B != want.A || pair.Statistic != want.Statistic || pair.P != want.P {
			t.Errorf("pair %d is %+v, want the mirror of %+v", i, pair, want)
		}
	}
}

func TestRoundingErrorsTie(t *testing.T) {
	for _, c := range []struct{ values, want []float64 }{
		{[]float64{0, 1e-14, -3e-14, 0.001}, []float64{2, 2, 2, 4}},
		{[]float64{0.003, 0.003 + 2e-14, 0.003 + 1e-9}, []float64{1.5, 1.5, 3}},
		{[]float64{5000, 5000 + 1e-11, 5000.000001}, []float64{1.5, 1.5, 3}},
		{[]float64{3e-14, 0, 1e-14, 2e-14}, []float64{4, 1, 2, 3}},
		{[]float64{2, 1, 1e15}, []float64{2, 1, 3}},
		{[]float64{1, 1 + 0.8e-12, 1 + 1.6e-12}, []float64{1.5, 1.5, 3}},
	} {
		if got := Ranks(c.values); !slices.Equal(got, c.want) {
			t.Errorf("ranks of %v are %v, want %v", c.values, got, c.want)
		}
	}
}

func TestNoiseAndScaleChangeNoTest(t *testing.T) {
	clean := referenceSample(t, "stats-skewed")
	for i := range clean.Values {
		clean.Blocks = append(clean.Blocks, strconv.Itoa(i%36))
	}
	want := leavesOf(t, analyse(t, clean))
	maps.DeleteFunc(want, func(path, _ string) bool { return !strings.HasSuffix(path, ".p") })
	for name, change := range map[string]func(i int, value float64) float64{
		"noise":   func(i int, value float64) float64 { return value + float64(i%7-3)*1e-14 },
		"tiny":    func(_ int, value float64) float64 { return value * 1e-15 },
		"shifted": func(_ int, value float64) float64 { return value + 5000 },
	} {
		t.Run(name, func(t *testing.T) {
			changed := clean
			changed.Values = nil
			for i, value := range clean.Values {
				changed.Values = append(changed.Values, change(i, value))
			}
			requireLeaves(t, leavesOf(t, analyseWith(t, changed, Options{Tolerance: map[string]float64{"noise": 1e-12}[name]})), want)
		})
	}
}

func TestNothingButNoiseNeedsATolerance(t *testing.T) {
	sample := sampleOf([]float64{0, 0, 0}, []float64{1e-14, 2e-14, 0})
	if notes := analyse(t, sample).Notes; len(notes) == 0 || !strings.Contains(notes[0], "set a tolerance") {
		t.Errorf("notes %q do not warn of rounding errors", notes)
	}
	analysis, err := Analyse(sample, Options{Tolerance: 1e-12})
	if err != nil || analysis.KruskalWallis.NotApplicable != "all values are equal" {
		t.Errorf("got %+v, %v", analysis.KruskalWallis, err)
	}
}

func TestPTooSmallToComputePrintsAsABound(t *testing.T) {
	low, high := make([]float64, 3000), make([]float64, 3000)
	for i := range low {
		low[i], high[i] = math.Pow(float64(i), 8), 1e29+float64(i)*1e26
	}
	a := analyse(t, sampleOf(low, high))
	for i, p := range []P{a.ANOVA.P, a.KruskalWallis.P, a.DSCF[0].P, a.Friedman.P, a.Wilcoxon[0].P} {
		if p <= 0 || p.String() != "< 1e-300" {
			t.Errorf("test %d: p = %g prints as %v", i, float64(p), p)
		}
	}
	if got := len(a.Normality.QQ); got > 800 {
		t.Errorf("%d points in the Q-Q plot", got)
	}
}

func TestBlocksAreAveragedOrLeftOut(t *testing.T) {
	complete := sampleOf([]float64{1, 5, 3}, []float64{2, 4, 9})
	untidy := sampleOf([]float64{1, 7, 3, 100}, []float64{2, 4, 9})
	untidy.Values, untidy.Groups, untidy.Blocks = append(untidy.Values, 3), append(untidy.Groups, "A"), append(untidy.Blocks, "1")
	got, want := analyse(t, untidy), analyse(t, complete)
	if *got.Friedman != *want.Friedman || !slices.Equal(got.Wilcoxon, want.Wilcoxon) {
		t.Errorf("got %+v %+v, want %+v %+v", got.Friedman, got.Wilcoxon, want.Friedman, want.Wilcoxon)
	}
	if notes := strings.Join(got.Notes, "\n"); !strings.Contains(notes, "1 of 4 blocks") || !strings.Contains(notes, "their mean") {
		t.Errorf("notes: %s", notes)
	}
}

func TestFactorThatDeterminesTheGroupsHidesThem(t *testing.T) {
	sample := sampleOf([]float64{1, 2, 4, 3}, []float64{5, 8, 6, 9})
	sample.Factors = []Factor{{"batch", strings.Fields("p p q q r r s s")}}
	requireLeaves(t, leavesOf(t, analyse(t, sample)), leaves{
		"anova.not_applicable": "it has one level, or the other factors determine it",
		"anova.factors.0.df":   "2", "anova.factors.0.squares": "5", "anova.residual_df": "4",
	})
}

func TestLimitsGiveAReason(t *testing.T) {
	var sample Sample
	for i := range 2 * (maxLevels + 1) {
		sample.Values, sample.Groups = append(sample.Values, float64(i)), append(sample.Groups, strconv.Itoa(i/2))
	}
	sample.Factors = []Factor{{"same", sample.Groups}}
	a := analyse(t, sample)
	if !strings.Contains(a.ANOVA.NotApplicable, "limit") || len(a.DSCF) > 0 || !strings.Contains(fmt.Sprint(a.Notes), "Pairs are not compared") {
		t.Errorf("ANOVA %+v, %d pairs, notes %q", a.ANOVA, len(a.DSCF), a.Notes)
	}
}

func TestMalformedCallsAreRefused(t *testing.T) {
	one := []string{"A"}
	for want, c := range map[string]struct {
		sample  Sample
		options Options
	}{
		"0 group labels":     {sample: Sample{Values: []float64{1}}},
		"0 block labels":     {sample: Sample{Values: []float64{1}, Groups: one, Blocks: []string{}}},
		`factor "f"`:         {sample: Sample{Values: []float64{1}, Groups: one, Factors: []Factor{{Name: "f"}}}},
		"not NaN":            {sample: sampleOf([]float64{math.NaN()})},
		"not 1e+300":         {sample: sampleOf([]float64{1e300})},
		"significance level": {options: Options{Alpha: 5}},
		"tolerance":          {options: Options{Tolerance: -1}},
	} {
		if _, err := Analyse(c.sample, c.options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

// The size of the paper's small study, by single instances.
func BenchmarkAnalyse(b *testing.B) {
	rng := rand.New(rand.NewPCG(5, 6))
	groups := make([][]float64, 5)
	for i := range 5 * 3600 {
		groups[i%5] = append(groups[i%5], rng.ExpFloat64())
	}
	sample := sampleOf(groups...)
	for b.Loop() {
		analyse(b, sample)
	}
}

// No sample from R is large enough to reach the last piece.
func TestPiecesOfTheLillieforsApproximationJoin(t *testing.T) {
	const n = 1e9
	previous := 1.0
	for stephens := 0.2; stephens < 1.5; stephens += 0.001 {
		p := lillieforsTail(stephens/math.Sqrt(n), n)
		if p < 0 || math.Abs(p-previous) > 0.08 {
			t.Fatalf("p jumps from %v to %v at %v", previous, p, stephens)
		}
		previous = p
	}
}
