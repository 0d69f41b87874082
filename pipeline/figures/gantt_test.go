package figures

import (
	"image/color"
	"math"
	"slices"
	"testing"

	"learnshop/algorithms/problem"
)

func TestGanttNamesEveryJobOfAModestSchedule(t *testing.T) {
	for _, jobs := range []int{1, 3, 20, 70, 100} {
		labels := numbered("j%d", jobs)
		shown := texts(Draw(schedule(labels), Palette{}))
		for _, name := range labels {
			if !slices.Contains(shown, name) {
				t.Errorf("%d jobs: %s is not named", jobs, name)
			}
		}
	}
}

// spans returns where along the axis each shape of a colour starts and ends, as shares.
func spans(d *Drawing, colour color.NRGBA, filled bool) (found [][2]float64) {
	area := d.area()
	for _, s := range sheetOf(d).shapes {
		if s.colour == colour && s.filled == filled && s.Max.Y <= area.Max.Y {
			share := func(x float64) float64 { return math.Round(1e6*(x-area.Min.X.Points())/area.Size().X.Points()) / 1e6 }
			found = append(found, [2]float64{share(s.Min.X.Points()), share(s.Max.X.Points())})
		}
	}
	return found
}

func TestGanttBarsSpanTheirOperations(t *testing.T) {
	d := Draw(Gantt{Jobs: []GanttJob{{"pump", [3]float64{0, 0, 50}, [3]float64{20, 50, 100}}}}, Palette{})
	if got, want := spans(d, jobColours[0], true), [][2]float64{{0, 0.2}, {0, 0.5}, {0.5, 1}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestGanttMarksLateJobsAndSkipsEmptyParts(t *testing.T) {
	d := Draw(Schedule{Machines: []string{"A", "B"}, Jobs: []ScheduledJob{
		{Label: "on time", Start: []float64{0, 0}, End: []float64{10, 100}, HasDue: true, Due: 100, Completion: 100},
		{Label: "late", Start: []float64{10, 100}, End: []float64{40, 100}, HasDue: true, Due: 30, Completion: 40},
		{Label: "early", Start: []float64{40, 100}, End: []float64{50, 100}, HasDue: true, Due: 900, Completion: 50},
	}}, Palette{})
	want := [][2]float64{{0.1, 0.4}}
	if bars, outlined := spans(d, jobColours[1], true), spans(d, lateRed, false); !slices.Equal(bars, want) || !slices.Equal(outlined, want) {
		t.Errorf("the late job's bars are %v and the outlined ones %v, want %v", bars, outlined, want)
	}
	if shown := texts(d); !slices.Contains(shown, "Late: 1 of 3") || !slices.Contains(shown, "Due date (1 beyond the axis)") {
		t.Errorf("the chart shows %q", shown)
	}
}

// Rasterising is what takes the time, so the bars must be few whatever the jobs.
func TestLongGanttMergesBarsTooThinToSee(t *testing.T) {
	page := sheetOf(Draw(shopSchedule(problem.PaperShop(), 30_000, true), Palette{}))
	if count := len(page.shapes); count > 45_000 {
		t.Errorf("%d shapes for 90,000 operations", count)
	}
}

// scheduleWithSetups has every mark that a chart can have.
func scheduleWithSetups() Schedule {
	s := Schedule{Machines: []string{"A", "B"}}
	s.Jobs = []ScheduledJob{
		{Label: "pump", Start: []float64{10, 30}, End: []float64{30, 50}, Setup: []float64{10, 0}, Release: 5},
		{Label: "fan", Start: []float64{60, 80}, End: []float64{80, 100}, Setup: []float64{0, 20}, Release: 60},
	}
	for i := range s.Jobs {
		s.Jobs[i].HasDue, s.Jobs[i].Due, s.Jobs[i].Completion = true, 70, s.Jobs[i].End[1]
	}
	return s
}

func TestGanttShowsSetupsAndReleaseDatesApartFromWork(t *testing.T) {
	d := Draw(scheduleWithSetups(), Palette{})
	for _, want := range [][2]float64{{0, 0.1}, {0.6, 0.8}} {
		if got := spans(d, setupGrey, false); !slices.Contains(got, want) {
			t.Errorf("no setup spans %v among %v", want, got)
		}
	}
	if got, want := spans(d, jobColours[1], true), [][2]float64{{0.6, 0.8}, {0.8, 1}}; !slices.Equal(got, want) {
		t.Errorf("the second job's bars are %v, want %v", got, want)
	}
	var released []float64
	for _, mark := range spans(d, white, true) { // a circle is recorded as its centre and a point to the right
		released = append(released, mark[0])
	}
	if want := []float64{0.05, 0.6}; !slices.Equal(released, want) {
		t.Errorf("release dates are marked at %v, want %v", released, want)
	}
	for _, word := range []string{"Setup", "Release", "Release date", "Due"} {
		if !slices.Contains(texts(d), word) {
			t.Errorf("the chart does not say %q", word)
		}
	}
}
