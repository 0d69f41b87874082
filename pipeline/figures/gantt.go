package figures

import (
	"cmp"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"learnshop/algorithms/problem"
	"learnshop/internal/collect"
)

// Schedule is the Gantt chart of any shop: a row per machine and a bar per
// operation that takes time. A long schedule is folded into strips, like lines of
// text. A job whose label fits in none of its bars is named under the last row,
// where there is room. Setups are hatched. Release dates and due dates get a row
// each, and late jobs a red outline.
type Schedule struct {
	Title    string // the makespan if empty
	Machines []string
	Jobs     []ScheduledJob // in the order in which they run
}

// ScheduledJob is one job of a [Schedule], with its times on each machine.
type ScheduledJob struct {
	Label      string
	Start, End []float64

	HasDue          bool
	Due, Completion float64 // the job is late if it is complete after it is due

	Setup   []float64 // the length of the setup that ends at each Start; optional
	Release float64
}

// ScheduleOf charts a sequence of a problem's jobs. labels names them by their
// number in the problem, and hasDue says whether their due dates mean anything.
func ScheduleOf(p *problem.Problem, sequence []int, labels []string, hasDue bool) Schedule {
	capital := func(name string) string { return strings.ToUpper(name[:1]) + name[1:] }
	s := Schedule{Machines: collect.Map(p.Shop().Names(), capital)}
	for _, slot := range p.Schedule(sequence) {
		job := p.Job(slot.Job)
		s.Jobs = append(s.Jobs, ScheduledJob{
			Label: labels[slot.Job], Start: slot.Start, End: slot.End, Setup: slot.Setup,
			Release: job.Release, HasDue: hasDue, Due: job.Due, Completion: slot.Completion,
		})
	}
	return s
}

const (
	jobsPerStrip = 20
	maxStrips    = 8
	pageRows     = 45 // of all strips together, unless one strip has more
)

func (Schedule) seriesNames() []string { return nil }

// late allows for the rounding of a sum that meets its due date exactly.
func (j ScheduledJob) late() bool { return j.HasDue && j.Completion*(1-1e-12) > j.Due }

// setupOn returns the length of the job's setup on a machine.
func (j ScheduledJob) setupOn(machine int) float64 {
	if machine >= len(j.Setup) || !drawable(j.Setup[machine]) {
		return 0
	}
	return j.Setup[machine]
}

func (j ScheduledJob) hasSetup() bool {
	return slices.ContainsFunc(j.Setup, func(length float64) bool { return length > 0 })
}

// endsOn reports whether no bar of the job ends after that on a machine.
func (j ScheduledJob) endsOn(machine int) bool {
	for m, end := range j.End {
		if end > j.End[machine] && end > j.Start[m] {
			return false
		}
	}
	return true
}

func (s Schedule) draw(Palette) *Drawing {
	machines := len(s.Machines)
	s.Jobs = slices.DeleteFunc(slices.Clone(s.Jobs), func(job ScheduledJob) bool {
		return len(job.Start) != machines || len(job.End) != machines ||
			slices.ContainsFunc(slices.Concat(job.Start, job.End), func(t float64) bool { return !drawable(t) })
	})
	if len(s.Jobs) == 0 || machines == 0 {
		return emptyDrawing()
	}
	makespan, end := s.span()
	rows := collect.Map(s.Machines, func(name string) string { return wrap(name, textSize, 90, 1) })
	plots := make([]*plot.Plot, max(min(divideUp(len(s.Jobs), jobsPerStrip), maxStrips, pageRows/machines), 1))
	b := board{Schedule: s, makespan: makespan, span: end / float64(len(plots))}
	b.row = min(max(408/vg.Length(len(plots)*machines), 15), 34)
	if machines > pageRows {
		b.row = 11
	}
	for i := range plots {
		p := newPlot()
		nameAxis(&p.Y, rows, 1)
		p.Y.Scale, p.Y.Width, p.Y.Tick.Length = downwards, 0, 0
		p.Y.Padding, p.X.Min, p.X.Max = 3, b.span*float64(i), b.span*float64(i+1)
		plots[i] = p
	}
	d := newDrawing(plots, 1, len(plots) > 1)
	// The last strip has the longest labels, so it sets the step for all.
	last := plots[len(plots)-1].X
	ticks := ticker{scale: last.Scale, length: d.area().Size().X, across: true}.Ticks(last.Min, last.Max)
	step := b.span / 2
	if len(ticks) > 1 {
		step = ticks[1].Value - ticks[0].Value
	}
	for _, p := range plots {
		p.X.Tick.Marker = plot.ConstantTicks(labelTicks(multiples(step, p.X.Min, p.X.Max), -1))
	}
	b.findUnnamed(d.area().Size().X, len(plots))
	height := b.row*vg.Length(machines) + 1
	if b.unnamed != nil {
		height += calloutRow
	}
	b.dates = s.dateRows()
	height += dateRowHeight * vg.Length(len(b.dates))
	for _, p := range plots {
		p.Y.Max = float64(height/b.row) - 0.5
		for i, dates := range b.dates {
			tick := plot.Tick{Value: p.Y.Max - float64((b.dateFoot(i)+dateRowHeight/2)/b.row), Label: dates.name}
			p.Y.Tick.Marker = append(p.Y.Tick.Marker.(plot.ConstantTicks), tick)
		}
		p.Add(&plotter.Grid{Vertical: solid(gridGrey, hairline)}, b)
	}
	d.plot.Title.Text = wrap(cmp.Or(s.Title, "Makespan "+plainNumber(roundTo(makespan, 6), -1)), titleSize, pageWidth-2*margin, 3)
	d.addLegend("", s.legendEntries(end))
	d.fit("Time (in the unit of the processing times)", height)
	return d
}

// span returns the makespan, and the end of the axis: that takes in due dates up
// to half as late again, since more would squeeze the bars.
func (s Schedule) span() (makespan, end float64) {
	for _, job := range s.Jobs {
		makespan = max(makespan, slices.Max(job.End))
	}
	end = makespan
	if end < 1e-300 {
		end = 1
	}
	for _, job := range s.Jobs {
		if job.HasDue && job.Due <= 1.5*makespan {
			end = max(end, job.Due)
		}
	}
	return makespan, end
}
