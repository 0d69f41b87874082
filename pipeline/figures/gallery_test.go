package figures

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/objective"
	"learnshop/algorithms/problem"
)

var (
	galleryDir = flag.String("gallery", "", "a folder to save every sample figure in, to look at")
	seeds      = flag.Int("seeds", 150, "how many random figures to lay out")
)

var (
	heuristics    = []string{"CSA", "IGLS1", "IGLS2", "IGLS3", "IGLS4"}
	awkwardLabels = []string{"<script>", "a|b", "50%_x", "=1+1", "$x$", "`a`\nb", "α ≤ −1 × é", "泵 🙂\x00"}
)

// errorSample imitates the errors of heuristics: skewed, and often zero.
func errorSample(perBox int) []Point {
	random := rand.New(rand.NewPCG(1, 2))
	var points []Point
	for jobs := 40.0; jobs <= 70; jobs += 10 {
		for i, name := range heuristics {
			for range perBox {
				y := max(0, math.Exp(random.NormFloat64())-0.4) * 0.02 / float64(i+1)
				points = append(points, Point{Series: name, X: jobs, Y: y})
			}
		}
	}
	return points
}

// cross returns a point for each panel, series and X.
func cross(panels, names []string, xs []float64, y func(series int, x float64) float64) []Point {
	var points []Point
	for _, title := range panels {
		for i, name := range names {
			for _, x := range xs {
				value := y(i, x)
				points = append(points, Point{Panel: title, Series: name, X: x, Y: value, Low: 0.85 * value, High: 1.2 * value})
			}
		}
	}
	return points
}

func numbered(format string, count int) []string {
	names := make([]string, count)
	for i := range names {
		names[i] = fmt.Sprintf(format, i+1)
	}
	return names
}

func oneEach(categories []string, y func(i int) float64) []Point {
	points := make([]Point, len(categories))
	for i, name := range categories {
		points[i] = Point{Category: name, Y: y(i), Low: y(i) - 0.2, High: y(i) + 0.3}
	}
	return points
}

func profiles() []Point {
	var points []Point
	for i, name := range []string{"all", "none", "no-p3", "no-p5", "no-p10", "pair", "memory"} {
		for k := range 60 {
			points = append(points, Point{Series: name, X: math.Pow(1.1+float64(i)/60, float64(k*k)/100), Y: float64(k+1) / 60})
		}
	}
	return points
}

func schedule(labels []string) Gantt {
	random := rand.New(rand.NewPCG(3, 4))
	g := Gantt{}
	var end [3]float64
	for _, name := range labels {
		start := end
		for machine := range end {
			if machine == 2 {
				start[machine] = max(end[0], end[1], end[2])
			}
			end[machine] = start[machine] + 0.7*float64(1+random.IntN(100))
		}
		g.Jobs = append(g.Jobs, GanttJob{name, start, end})
	}
	return g
}

// shopSchedule runs jobs, some with parts of time zero, in the order of their numbers.
func shopSchedule(shop problem.Shop, jobs int, hasDue bool) Schedule {
	random, data := rand.New(rand.NewPCG(5, 6)), problem.Data{Shop: shop}
	for j := range jobs {
		job := problem.Job{Weight: 1, Due: float64(55*(j+shop.Stages) + random.IntN(300))}
		for range shop.Machines() {
			job.Times = append(job.Times, float64(max(random.IntN(110)-10, 0)))
		}
		data.Jobs = append(data.Jobs, job)
	}
	none, err := learning.Choice{Name: "none"}.Build()
	if err != nil {
		panic(err)
	}
	p, err := problem.New(data, slices.Repeat([]learning.Model{none}, shop.Machines()), objective.Makespan())
	if err != nil {
		panic(err)
	}
	return ScheduleOf(p, p.Listed(), numbered("%d", jobs), hasDue)
}

// gallery has every kind of figure, with ordinary and with trying data.
func gallery() map[string]Figure {
	one, sizes, indices := []string{""}, []float64{8, 9, 10, 11}, []string{"index −0.1", "index −0.01", "index −0.001"}
	jobs, percent := Axis{Label: "Jobs"}, Axis{Label: "Error (%)"}
	logPercent := Axis{Label: "Error (%)", Log: true}
	growth := func(series int, x float64) float64 { return 0.002 * float64(series+1) * (x - 7) }
	power := func(series int, x float64) float64 { return math.Pow(x, -0.1*float64(series+1)) }
	var positions []float64
	for r := range 70 {
		positions = append(positions, float64(r+1))
	}
	long := strings.Repeat("a long description ", 9)
	ranks := []Rank{{"CSA", 4.4}, {"IGLS1", 3.9}, {"IGLS2", 1.7}, {"IGLS3", 1.9}, {"IGLS4", 3.1}}
	return map[string]Figure{
		"lines":        Chart{X: jobs, Y: percent, Points: cross(indices, heuristics, sizes, growth)},
		"lines-log":    Chart{X: jobs, Y: Axis{Label: "Nodes", Log: true, References: []Reference{{1e8, "Node limit"}}}, Legend: "Index", Points: cross(one, []string{"-0.1", "-0.01", "-0.001"}, sizes, func(s int, x float64) float64 { return math.Pow(6+float64(s), x-5) })},
		"lines-dense":  Chart{X: Axis{Label: "Position"}, Y: Axis{Label: "Factor", Include: []float64{0, 1}}, Points: cross(one, numbered("model %d", 3), positions, power)},
		"lines-many":   Chart{X: jobs, Y: percent, Points: cross(one, numbered("variant %d", 16), sizes, growth)},
		"steps":        Chart{Kind: Steps, X: Axis{Label: "Nodes over the best variant's (ratio)", Log: true}, Y: Axis{Label: "Share of instances", Include: []float64{0, 1}}, Points: profiles()},
		"bars":         Chart{Kind: Bars, X: jobs, Y: percent, Points: cross(one, heuristics, sizes, growth)},
		"bars-simple":  Chart{Kind: Bars, Y: percent, Points: oneEach(heuristics, func(i int) float64 { return float64(i) - 0.5 })},
		"bars-long":    Chart{Kind: Bars, X: Axis{Label: "Variant"}, Y: Axis{Label: "Nodes (ratio)", References: []Reference{{1, "All rules"}}}, Points: oneEach(append(numbered("without-property-%d", 10), long), func(i int) float64 { return 1 + float64(i*i)/20 })},
		"boxes":        Chart{Kind: Boxes, X: jobs, Y: percent, Points: errorSample(900)},
		"boxes-log":    Chart{Kind: Boxes, X: jobs, Y: logPercent, Points: errorSample(100)},
		"dots":         Chart{Kind: Scatter, Horizontal: true, Y: Axis{Label: "Time (ratio)", Log: true}, Points: oneEach(awkwardLabels, func(i int) float64 { return float64(i * i) })},
		"scatter":      Chart{Kind: Scatter, X: Axis{Label: long}, Y: Axis{Label: long, Free: true}, Points: cross(append(indices, long), awkwardLabels, sizes, growth)},
		"qq":           Chart{Kind: NormalQQ, Y: Axis{Label: "Residual (%)"}, Points: cross(one, one, positions, func(_ int, x float64) float64 { return math.Tan((x-35)/26) / 100 })},
		"log-equal":    Chart{X: jobs, Y: logPercent, Points: []Point{{X: 8, Y: 5}, {X: 9, Y: 5}}},
		"log-zeros":    Chart{Kind: Boxes, Y: logPercent, Points: []Point{{Series: "bnb"}, {Series: "exact"}}},
		"empty":        Chart{Points: []Point{{Y: math.NaN()}}},
		"ranks":        CriticalDifference{Ranks: ranks, Groups: [][]string{{"IGLS2", "IGLS3"}, {"IGLS4", "IGLS1"}, {"IGLS1", "CSA"}}, Distance: 1.02},
		"ranks-skip":   CriticalDifference{Ranks: ranks, Groups: [][]string{{"IGLS2", "IGLS3", "IGLS1"}, {"IGLS1", "CSA"}}, Distance: 1.02},
		"ranges":       Chart{Ranges: true, X: jobs, Y: percent, Points: cross(one, heuristics[:2], sizes, func(s int, x float64) float64 { return growth(2*s, x) })},
		"convergence":  Chart{Kind: Steps, X: Axis{Label: "Seconds", Log: true}, Y: logPercent, Points: cross(indices[:2], heuristics[:3], []float64{0, 1e-3, 0.02, 0.1, 1}, func(s int, x float64) float64 { return max(float64(s+1)/(1+100*x)-0.015, 0) })},
		"gantt-due":    shopSchedule(problem.Shop{Components: 3, Stages: 2}, 25, true),
		"gantt-setups": scheduleWithSetups(),
		"gantt-one":    shopSchedule(problem.Shop{Components: 1}, 8, true),
		"gantt-wide":   shopSchedule(problem.Shop{Components: 50, Stages: 50}, 6, false),
		"gantt-3":      schedule([]string{"pump", "valve", "gearbox housing, large"}),
		"gantt-labels": schedule(append(numbered("bracket %d", 10), awkwardLabels...)),
		"gantt-70":     schedule(numbered("%d", 70)),
		"gantt-1000":   schedule(numbered("%d", 1000)),
	}
}

func TestGalleryIsLegible(t *testing.T) {
	for name, figure := range gallery() {
		if fault := layoutFault(Draw(figure, Palette{})); fault != "" {
			t.Errorf("%s: %s", name, fault)
		}
		if *galleryDir == "" {
			continue
		}
		for _, format := range []Format{SVG, PDF, PNG} {
			if err := Save(filepath.Join(*galleryDir, name+"."+string(format)), figure); err != nil {
				t.Fatal(err)
			}
		}
	}
}

func BenchmarkBoxPlot(b *testing.B) {
	chart := gallery()["boxes"]
	b.Run("layout", func(b *testing.B) {
		for b.Loop() {
			Draw(chart, Palette{})
		}
	})
	drawing := Draw(chart, Palette{})
	for _, format := range []Format{SVG, PDF, PNG} {
		b.Run(string(format), func(b *testing.B) {
			for b.Loop() {
				if _, err := drawing.Encode(format); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkLongGantt(b *testing.B) {
	chart := shopSchedule(problem.PaperShop(), 30_000, true)
	for b.Loop() {
		if _, err := Draw(chart, Palette{}).Encode(PNG); err != nil {
			b.Fatal(err)
		}
	}
}
