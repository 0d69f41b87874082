package figures

import (
	"cmp"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"learnshop/internal/collect"
)

const (
	jobTextSize = 7.0
	calloutRow  = 12.0
	thinnestBar = 1.0 // bars that together span less are drawn as one, of their total length
)

var (
	// jobColours are Paul Tol's light set, on which dark text can be read.
	jobColours = []color.NRGBA{
		rgb(0x77AADD), rgb(0xEE8866), rgb(0xEEDD88), rgb(0x44BB99), rgb(0xFFAABB), rgb(0x99DDFF), rgb(0xBBCC33), rgb(0xDDDDDD),
	}
	lateRed   = rgb(0xB2182B)
	setupGrey = rgb(0x444444)
)

// board is the plotter of a Gantt chart. It draws the stretch of time that its
// plot's X axis covers.
type board struct {
	Schedule
	makespan float64
	span     float64   // the time that a strip covers
	row      vg.Length // the height of a machine's row
	unnamed  []int     // the jobs whose label fits in no bar
	dates    []dateRow
}

func (b board) barHeight() vg.Length { return max(b.row-3, 9) }

func (b *board) findUnnamed(width vg.Length, strips int) {
	for i, job := range b.Jobs {
		var longest float64
		for m := range b.Machines {
			for strip := range strips {
				longest = max(longest, min(job.End[m], b.span*float64(strip+1))-max(job.Start[m], b.span*float64(strip)))
			}
		}
		bar := vg.Point{X: vg.Length(longest/b.span)*width - 0.01, Y: b.barHeight()}
		if label, _ := barLabel(job.Label, bar); label == "" && job.Label != "" {
			b.unnamed = append(b.unnamed, i)
		}
	}
}

func (b board) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	within := func(t float64) vg.Length { return min(max(x(t), c.Min.X), c.Max.X) }
	for m := range b.Machines {
		b.drawSetups(c, m, y(float64(m)), within)
		b.drawRow(c, m, y(float64(m)), within)
	}
	last := len(b.Machines) - 1
	foot := y(float64(last)) - b.barHeight()/2
	callout := func(job ScheduledJob) tag { return tag{job, x((job.Start[last] + job.End[last]) / 2)} }
	callouts := collect.Map(collect.Pick(b.Jobs, b.unnamed), callout)
	for _, t := range writeTags(c, callouts, foot-8) {
		c.StrokeLine2(p.X.LineStyle, t.x, foot, t.x, foot-3.5)
	}
	for i, dates := range b.dates {
		b.drawDates(c, dates, c.Min.Y+b.dateFoot(i), x)
	}
	if end := x(b.makespan); b.makespan > 0 && end > c.Min.X && end < c.Max.X+1e-6 {
		c.StrokeLine2(referenceLine(0), end, c.Min.Y, end, c.Max.Y)
	}
}

// drawRow draws a machine's bars a colour at a time, and then their labels.
func (b board) drawRow(c draw.Canvas, machine int, y vg.Length, x func(float64) vg.Length) {
	var bars []vg.Rectangle
	var jobs []int
	for i, job := range b.Jobs {
		from, to, last := x(job.Start[machine]), x(job.End[machine]), len(bars)-1
		switch {
		case to <= from:
		case last >= 0 && from >= bars[last].Min.X && to-bars[last].Min.X < thinnestBar:
			bars[last].Max.X += to - from
		default:
			bars = append(bars, vg.Rectangle{Min: vg.Point{X: from, Y: y - b.barHeight()/2}, Max: vg.Point{X: to, Y: y + b.barHeight()/2}})
			jobs = append(jobs, i)
		}
	}
	paths, late := make([]vg.Path, len(jobColours)), vg.Path(nil)
	for i, bar := range bars {
		job, colour := b.Jobs[jobs[i]], jobs[i]%len(jobColours)
		paths[colour] = append(paths[colour], bar.Path()...)
		if job.late() && job.endsOn(machine) {
			late = append(late, bar.Path()...)
		}
	}
	for i, path := range paths {
		if path == nil {
			continue
		}
		c.SetColor(jobColours[i])
		c.Fill(path)
		if len(bars) <= 3*jobsPerStrip { // beyond, outlines would hide the bars
			c.SetLineStyle(solid(axisGrey, 0.3))
			c.Stroke(path)
		}
	}
	if late != nil {
		c.SetLineStyle(solid(lateRed, 1.2))
		c.Stroke(late)
	}
	for i, bar := range bars {
		label, style := barLabel(b.Jobs[jobs[i]].Label, bar.Size())
		c.FillText(style, bar.Min.Add(bar.Max).Scale(0.5), label)
	}
}

// barLabel fits a job's label in a bar: level, else turned, else shortened if
// enough of it would be left. It returns "" if none of those fits.
func barLabel(label string, bar vg.Point) (string, text.Style) {
	const leastShortened = 40
	style, width, height := textStyle(jobTextSize, text.XCenter, text.YCenter), bar.X-2, bar.Y-2
	if width < jobTextSize-2 {
		return "", style
	}
	if level := wrap(label, jobTextSize, width, int(height/(lineHeight*jobTextSize))); isWhole(level, label) || width >= leastShortened {
		return level, style
	}
	style.Rotation = math.Pi / 2
	if turned := wrap(label, jobTextSize, height, int(width/(lineHeight*jobTextSize))); isWhole(turned, label) && width >= jobTextSize {
		return turned, style
	}
	return "", style
}

// tag is a job that is to be named at a place along the axis.
type tag struct {
	job ScheduledJob
	x   vg.Length
}

// writeTags names, from left to right, the jobs that there is room for, and returns those.
func writeTags(c draw.Canvas, tags []tag, y vg.Length) (written []tag) {
	slices.SortStableFunc(tags, func(a, b tag) int { return cmp.Compare(a.x, b.x) })
	free := c.Min.X - 1
	for _, t := range tags {
		if !c.ContainsX(t.x) || t.x < free {
			continue
		}
		label := wrap(t.job.Label, jobTextSize, 70, 1)
		half := textWidth(label, jobTextSize) / 2
		if centre := min(max(t.x, c.Min.X+half), c.Max.X-half-2); centre-half >= free {
			c.FillText(textStyle(jobTextSize, text.XCenter, text.YCenter), vg.Point{X: centre, Y: y}, label)
			free, written = centre+half+6, append(written, t)
		}
	}
	return written
}
