package figures

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot"

	"learnshop/algorithms/problem"
)

// The quartiles are R's quantile(x, type = 7). Medians of halves would give 3 and 22.
func TestBoxesUseType7Quartiles(t *testing.T) {
	got := summarise([]Point{{Y: 90}, {Y: 1}, {Y: 2}, {Y: 4}, {Y: 7}, {Y: 11}, {Y: 16}, {Y: 28}})
	want := boxSummary{low: 1, q1: 3.5, median: 9, q3: 19, high: 28, outliers: []Point{{Y: 90}}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

// The values are R's qnorm(ppoints(n))[1].
func TestNormalQuantilesAgreeWithR(t *testing.T) {
	for n, want := range map[int]float64{5: -1.179761, 20: -1.959964} {
		points := make([]Point, n)
		pairWithNormal(points)
		if math.Abs(points[0].X-want) > 1e-6 {
			t.Errorf("n = %d: got %v, want %v", n, points[0].X, want)
		}
	}
}

func TestQuartileLineHoldsForUnevenlySampledPoints(t *testing.T) {
	var points []Point
	for _, x := range []float64{-1, 0, 1, 2, 2.1, 2.2, 2.3} {
		points = append(points, Point{X: x, Y: 5 + 3*x + 100*max(x-1, 0)})
	}
	if centre, slope := quartileLine(points); math.Abs(centre-5) > 1e-12 || math.Abs(slope-3) > 1e-12 {
		t.Errorf("got %v + %v x, want 5 + 3 x", centre, slope)
	}
}

func TestTicks(t *testing.T) {
	for _, c := range []struct {
		extent
		want string
	}{
		{extent{values: []float64{-0.3, 0.3}}, "−0.3 −0.2 −0.1 0 0.1 0.2 0.3"},
		{extent{values: []float64{8, 11}}, "8 9 10 11"},
		{extent{values: []float64{5, 20, 70}, marked: true}, "5 20 70"},
		{extent{values: []float64{3000, 4000}, grounded: true}, "0 500 1,000 1,500 2,000 2,500 3,000 3,500 4,000"},
		{extent{values: []float64{100, 1e6}, log: true}, "10² 10³ 10⁴ 10⁵ 10⁶"},
		{extent{values: []float64{0, 0.01, 10}, log: true}, "0 0.01 0.1 1 10"},
		{extent{values: []float64{5}, log: true}, "0.5 1 2 5 10 20 50"},
		{extent{values: []float64{0}, log: true}, "0 0.2 0.4 0.6 0.8 1.0"},
		{extent{values: []float64{-2, 2}, log: true}, "−2 −1 0 1 2"},
		{extent{values: []float64{1, 1.5}, log: true}, "1.0 1.1 1.2 1.3 1.4 1.5"},
	} {
		var labels []string
		var axis plot.Axis
		c.apply(&axis, 190, false)
		for _, tick := range axis.Tick.Marker.Ticks(axis.Min, axis.Max) {
			labels = append(labels, tick.Label)
		}
		if got := strings.Join(labels, " "); got != c.want {
			t.Errorf("%+v: got %s, want %s", c.extent, got, c.want)
		}
	}
}

func TestLogScaleKeepsZeroApart(t *testing.T) {
	var axis plot.Axis
	extent{values: []float64{0, 1e-3, 10}, log: true}.apply(&axis, 200, false)
	at := func(value float64) float64 { return 200 * axis.Norm(value) }
	if at(0) <= 0 || at(1e-3)-at(0) < 10 {
		t.Errorf("0 is at %v and 0.001 at %v", at(0), at(1e-3))
	}
	if middle := (at(1e-3) + at(10)) / 2; math.Abs(at(0.1)-middle) > 1e-9 {
		t.Errorf("0.1 is at %v, want %v", at(0.1), middle)
	}
}

func TestTitleDoesNotShortenALogAxis(t *testing.T) {
	d := Draw(Chart{X: Axis{Label: "A title of some length", Log: true}, Points: []Point{{X: 1}, {X: 1000}}}, Palette{})
	if right := d.area().Max.X; right < pageWidth-20 {
		t.Errorf("the axis ends at %v", right)
	}
}

func TestAxesMeetAtTheCornerOfTheData(t *testing.T) {
	d := Draw(gallery()["bars-long"], Palette{})
	area := d.area()
	if !slices.ContainsFunc(sheetOf(d).shapes, func(s shape) bool {
		return s.colour == axisGrey && s.Size().Y > area.Size().Y-1 && math.Abs((s.Min.X-area.Min.X).Points()) <= hairline
	}) {
		t.Errorf("no axis runs up the left of %v", area.Rectangle)
	}
}

func TestRangesAreNoWhiskers(t *testing.T) {
	for _, ranges := range []bool{false, true} {
		page := sheetOf(Draw(Chart{Kind: Scatter, Ranges: ranges, Points: []Point{{Series: "csa", Y: 2, Low: 1, High: 3}}}, Palette{}))
		whiskers := slices.ContainsFunc(page.shapes, func(s shape) bool { return !s.filled && s.colour == colours[0] })
		strips := slices.ContainsFunc(page.shapes, func(s shape) bool { return s.colour == tint(colours[0]) })
		if whiskers == ranges || strips != ranges {
			t.Errorf("Ranges %v: whiskers %v, strips %v", ranges, whiskers, strips)
		}
	}
}

func TestPanelsShareOneLegendInTheGivenOrder(t *testing.T) {
	chart := Chart{Order: []string{"c", "a"}, Points: cross([]string{"P", "Q"}, []string{"a", "b", "c"}, []float64{1, 2}, func(int, float64) float64 { return 1 })}
	got := slices.DeleteFunc(texts(Draw(chart, Palette{})), func(text string) bool { return !strings.Contains("abcPQ", text) })
	if want := []string{"P", "Q", "c", "a", "b"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestLongCategoriesAreNamedInFull(t *testing.T) {
	names := numbered("without-property-%d", 12)
	shown := texts(Draw(Chart{Kind: Bars, Points: oneEach(names, func(int) float64 { return 1 })}, Palette{}))
	for _, name := range names {
		if !slices.Contains(shown, name) {
			t.Errorf("%s is not among %q", name, shown)
		}
	}
}

func TestPaletteKeepsOneStylePerName(t *testing.T) {
	chart := func(names ...string) Figure {
		return Chart{Points: cross([]string{""}, names, []float64{1}, func(int, float64) float64 { return 1 })}
	}
	many := append(numbered("variant %d", 40), "bnb")
	palette := NewPalette(chart("mine", "IGLS2"), chart(many...), chart("csa", "mine", "variant 3"))
	if !reflect.DeepEqual(palette.stylesOf([]string{"IGLS2"})["IGLS2"], NewPalette().stylesOf([]string{"igls2"})["igls2"]) {
		t.Error("a built-in algorithm's style depends on the report")
	}
	for _, names := range [][]string{{"mine", "IGLS2"}, many, {"csa", "mine", "variant 3"}, builtIn, {"-0.1", "-0.01", "-0.001"}} {
		styles := palette.stylesOf(names)
		for i, a := range names {
			for _, b := range names[:i] {
				if reflect.DeepEqual(styles[a], styles[b]) || len(names) <= len(colours) && styles[a].colour == styles[b].colour {
					t.Errorf("%s and %s look alike", a, b)
				}
			}
		}
	}
}

// trying draws figures from values and names that strain a layout.
type trying struct{ *rand.Rand }

func pick[T any](r trying, from ...T) T { return from[r.IntN(len(from))] }

func (r trying) flip() bool { return r.IntN(3) == 0 }

func (r trying) name() string {
	return pick(r, "", "a", "-0.1", "IGLS1", pick(r, awkwardLabels...), strings.Repeat("W", r.IntN(90)), strings.Repeat("word ", r.IntN(40)))
}

func (r trying) numbers() func() float64 {
	offset, spread := pick(r, 0, 0, 1, -5, 1e6, 1e-7), pick(r, 0, 1e-14, 1e-5, 1, 1, 100, 1e9, 1e200)
	return func() float64 {
		if r.IntN(12) == 0 {
			return pick(r, 0, 0, 5e-324, math.NaN(), math.Inf(1), math.MaxFloat64)
		}
		return offset + spread*r.Float64()
	}
}

func (r trying) chart() Figure {
	x, y := r.numbers(), r.numbers()
	axis := func(value func() float64) Axis {
		return Axis{Label: r.name(), Log: r.flip(), Free: r.flip(), References: pick(r, nil, []Reference{{value(), r.name()}})}
	}
	c := Chart{Kind: Kind(r.IntN(6)), X: axis(x), Y: axis(y), Legend: r.name(), Horizontal: r.flip(), Columns: r.IntN(6), Ranges: r.flip()}
	panels, names := []string{r.name(), r.name(), r.name()}, []string{r.name(), r.name(), r.name()}
	categories := pick(r, []string{""}, []string{r.name(), r.name(), r.name()}, numbered("c%d", 200))
	for range pick(r, 1, 3, 40, 150) {
		c.Points = append(c.Points, Point{pick(r, panels...), pick(r, names...), pick(r, categories...), x(), y(), y(), y()})
	}
	return c
}

func (r trying) diagram() Figure {
	c := CriticalDifference{Label: r.name(), Distance: pick(r, 0, 0.4, 9, math.NaN())}
	count := 1 + r.IntN(20)
	for range count {
		c.Ranks = append(c.Ranks, Rank{r.name(), 1 + float64(count-1)*r.Float64()})
		c.Groups = append(c.Groups, []string{r.name(), r.name()})
	}
	return c
}

func (r trying) gantt() Figure {
	s, unit := shopSchedule(problem.Shop{Components: pick(r, 1, 2, 9), Stages: pick(r, 0, 1, 4)}, pick(r, 1, 5, 30, 170), r.flip()), pick(r, 0, 1e-9, 1, 1e4, 1e12)
	s.Title, s.Machines[0] = r.name(), r.name()
	for i := range s.Jobs {
		job := &s.Jobs[i]
		job.Label, job.Due, job.Completion = r.name(), unit*job.Due*pick(r, 1.0, 1, 1, -1, 9), unit*job.Completion
		for machine := range job.Start {
			job.Start[machine] *= unit
			job.End[machine] *= unit
		}
	}
	return s
}

func TestAnyDataIsLaidOutLegibly(t *testing.T) {
	for seed := range uint64(*seeds) {
		r := trying{rand.New(rand.NewPCG(seed, 0))}
		figure := pick(r, r.chart, r.chart, r.chart, r.chart, r.diagram, r.gantt)()
		if fault := layoutFault(Draw(figure, Palette{})); fault != "" {
			t.Errorf("seed %d, %T: %s", seed, figure, fault)
		}
	}
}

func tickLabels(axis plot.Axis) (labels []string) {
	for _, tick := range axis.Tick.Marker.Ticks(axis.Min, axis.Max) {
		labels = append(labels, tick.Label)
	}
	return labels
}

func TestBoxOnALogAxisStaysAboveZero(t *testing.T) {
	chart := Chart{Kind: Boxes, Y: Axis{Log: true}, Points: []Point{{Y: 0}, {Y: 1}, {Y: 1.1}, {Y: 1.2}}}
	chart.Points = append(chart.Points, Point{Y: 0}, Point{Y: 1.3})
	y := Draw(chart, Palette{}).Panels()[0].Y
	if quartile := summarise(chart.Points).q1; quartile != 0.25 || y.Norm(quartile) <= y.Norm(0) {
		t.Errorf("the quartile %v is drawn at %v, and 0 at %v", quartile, y.Norm(quartile), y.Norm(0))
	}
}

func TestLogAxisOfZerosAndOnesEndsAtOne(t *testing.T) {
	y := Draw(Chart{Kind: Scatter, Y: Axis{Log: true}, Points: []Point{{Y: 0}, {Y: 1}}}, Palette{}).Panels()[0].Y
	if labels := tickLabels(y); labels[len(labels)-1] != "1" {
		t.Errorf("the ticks are %q", labels)
	}
}

func TestMissingValueLeavesItsPlaceEmpty(t *testing.T) {
	nan := math.NaN()
	named := []Point{{Category: "a", Y: 1}, {Category: "b", Y: 2}, {Category: "c", Y: nan}, {Category: "d", Y: 1}}
	for _, kind := range []Kind{Boxes, Bars, Lines, Scatter} {
		if got := tickLabels(Draw(Chart{Kind: kind, Points: named}, Palette{}).Panels()[0].X); len(got) != 4 {
			t.Errorf("kind %d names %q", kind, got)
		}
	}
	for _, points := range [][]Point{named, {{X: 1, Y: 1}, {X: 2, Y: 2}, {X: 3, Y: nan}, {X: 4, Y: 1}}} {
		lines := spans(Draw(Chart{Points: points}, Palette{}), unnamed.colour, false)
		if len(lines) == 0 || slices.ContainsFunc(lines, func(line [2]float64) bool { return line[0] < 0.6 && line[1] > 0.6 }) {
			t.Errorf("the lines span %v, and the hole is near 0.6", lines)
		}
	}
	if shown := texts(Draw(Chart{Kind: Bars, Points: named}, Palette{})); !slices.Contains(shown, "No value") {
		t.Errorf("a missing bar looks like one of no height: the chart says %q", shown)
	}
	lacking := Chart{Y: Axis{Free: true}, Points: []Point{{Panel: "p", Y: 1}, {Panel: "q", Y: nan}}}
	if fault := layoutFault(Draw(lacking, Palette{})); fault != "" {
		t.Errorf("with an empty panel, %s", fault)
	}
}

func TestTicksStandOnlyAtSizesThatWereRun(t *testing.T) {
	sizes := []float64{8, 9, 10, 11, 20, 70, 300}
	for _, kind := range []Kind{Lines, Scatter} {
		points := cross([]string{"P", "Q", "R"}, []string{"a"}, sizes, func(int, float64) float64 { return 1 })
		x := Draw(Chart{Kind: kind, Points: points}, Palette{}).Panels()[0].X
		ticks := x.Tick.Marker.Ticks(x.Min, x.Max)
		if len(ticks) < 2 || slices.ContainsFunc(ticks, func(tick plot.Tick) bool { return !slices.Contains(sizes, tick.Value) }) {
			t.Errorf("kind %d has the ticks %v", kind, ticks)
		}
	}
}

func TestSeriesOfOneFigureHaveMarkersOfTheirOwn(t *testing.T) {
	names := append(slices.Clone(builtIn), "sa", "tabu", "ga", "pso")
	all := append(numbered("setting %d", 20), names...) // another figure of the report has these
	chart := Chart{Points: cross([]string{""}, all, []float64{1, 2}, func(int, float64) float64 { return 1 })}
	styles := NewPalette(chart).stylesOf(names)
	for i, a := range names {
		for _, b := range names[:i] {
			if styles[a].open == styles[b].open && slices.Equal(styles[a].marker, styles[b].marker) {
				t.Errorf("%s and %s share a marker", a, b)
			}
		}
	}
}

func TestEqualPointsDoNotHideEachOther(t *testing.T) {
	points := cross([]string{""}, []string{"igls1", "igls3"}, []float64{10, 20}, func(int, float64) float64 { return 1 })
	d := Draw(Chart{Points: points}, Palette{})
	centre := func(marks [][2]float64) float64 { return (marks[0][0] + marks[0][1]) / 2 * d.area().Size().X.Points() }
	if a, b := centre(spans(d, colours[1], true)), centre(spans(d, colours[3], true)); b-a < markerRadius {
		t.Errorf("the first markers stand at %v and %v", a, b)
	}
}

func TestRanksNameSettingsInFull(t *testing.T) {
	d := Draw(CriticalDifference{Ranks: []Rank{{"igls1 (destroy=10, temperature=0.4)", 1}, {"b", 2}, {"c", 3}}}, Palette{})
	if shown := strings.Join(texts(d), " "); !strings.Contains(shown, "igls1 (destroy=10, temperature=0.4)") || layoutFault(d) != "" {
		t.Errorf("the diagram says %q, and has the fault %q", shown, layoutFault(d))
	}
}
