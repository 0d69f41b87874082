package figures

import (
	"fmt"
	"image/color"
	"slices"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"learnshop/internal/collect"
)

const (
	dateRowHeight = 18.0
	hatchStep     = 2.5
	setupShare    = 0.6 // of a bar's height
	thinnestSetup = 0.2
)

// dateRow is a row under the machines that marks one date of each job.
type dateRow struct {
	name string
	mark func(color.NRGBA) draw.GlyphStyle
	date func(ScheduledJob) (time float64, colour color.NRGBA, has bool)
}

func dueMark(colour color.NRGBA) draw.GlyphStyle {
	return style{colour: colour, marker: outlines[2]}.glyph(2.2)
}

func releaseMark(colour color.NRGBA) draw.GlyphStyle {
	return style{colour: colour, open: true}.glyph(2)
}

func (j ScheduledJob) releaseDate() (float64, color.NRGBA, bool) {
	return j.Release, ink, drawable(j.Release)
}

func (j ScheduledJob) dueDate() (float64, color.NRGBA, bool) {
	if j.late() {
		return j.Due, lateRed, true
	}
	return j.Due, axisGrey, j.HasDue
}

func (s Schedule) count(is func(ScheduledJob) bool) int { return len(collect.Filter(s.Jobs, is)) }

func (s Schedule) hasReleases() bool {
	return slices.ContainsFunc(s.Jobs, func(j ScheduledJob) bool { return j.Release > 0 })
}

func (s Schedule) hasDueDates() bool {
	return slices.ContainsFunc(s.Jobs, func(j ScheduledJob) bool { return j.HasDue })
}

func (s Schedule) dateRows() (rows []dateRow) {
	if s.hasReleases() {
		rows = append(rows, dateRow{"Release", releaseMark, ScheduledJob.releaseDate})
	}
	if s.hasDueDates() {
		rows = append(rows, dateRow{"Due", dueMark, ScheduledJob.dueDate})
	}
	return rows
}

// dateFoot returns how far above the axis a row of dates starts.
func (b board) dateFoot(row int) vg.Length { return dateRowHeight * vg.Length(len(b.dates)-1-row) }

func (b board) drawDates(c draw.Canvas, row dateRow, foot vg.Length, x func(float64) vg.Length) {
	var tags []tag
	drawn := map[[2]int]bool{}
	for _, job := range b.Jobs {
		time, colour, has := row.date(job)
		if cell := [2]int{int(x(time)), int(colour.R)}; has && c.ContainsX(x(time)) && !drawn[cell] {
			c.DrawGlyph(row.mark(colour), vg.Point{X: x(time), Y: foot + dateRowHeight - 5})
			drawn[cell], tags = true, append(tags, tag{job, x(time)})
		}
	}
	writeTags(c, tags, foot+5.5)
}

// drawSetups draws a machine's setups as low, hatched bars: they are no work on the job.
func (b board) drawSetups(c draw.Canvas, machine int, y vg.Length, x func(float64) vg.Length) {
	var bars []vg.Rectangle
	half := setupShare * b.barHeight() / 2
	for _, job := range b.Jobs {
		from, to := x(job.Start[machine]-job.setupOn(machine)), x(job.Start[machine])
		if to-from >= thinnestSetup {
			bars = append(bars, vg.Rectangle{Min: vg.Point{X: from, Y: y - half}, Max: vg.Point{X: to, Y: y + half}})
		}
	}
	hatch(c, bars...)
}

// hatch outlines rectangles, and fills them with rising lines.
func hatch(c draw.Canvas, bars ...vg.Rectangle) {
	var path vg.Path
	for _, bar := range bars {
		path = append(path, bar.Path()...)
		size := bar.Size()
		for start := hatchStep - size.Y; start < size.X && size.X >= hatchStep/2; start += hatchStep {
			from, to := max(start, 0), min(start+size.Y, size.X)
			path.Move(bar.Min.Add(vg.Point{X: from, Y: from - start}))
			path.Line(bar.Min.Add(vg.Point{X: to, Y: to - start}))
		}
	}
	if path != nil {
		c.SetLineStyle(solid(setupGrey, 0.4))
		c.Stroke(path)
	}
}

type setupSample struct{}

func (setupSample) Thumbnail(c *draw.Canvas) { hatch(*c, draw.Crop(*c, 0, -1, 1.3, -1.3).Rectangle) }

// lateSample shows both signs of a late job: its last bar's outline, and its due date.
type lateSample struct{}

func (lateSample) Thumbnail(c *draw.Canvas) {
	bar := draw.Crop(*c, 0, -spotSample, 0, 0)
	swatch{plotter.BarChart{Color: white, LineStyle: solid(lateRed, 1.2)}}.Thumbnail(&bar)
	c.DrawGlyph(dueMark(lateRed), c.Center().Add(vg.Point{X: spotSample / 2}))
}

// legendEntries explains the marks that the schedule has. The axis stops at end.
func (s Schedule) legendEntries(end float64) (entries []legendEntry) {
	if slices.ContainsFunc(s.Jobs, ScheduledJob.hasSetup) {
		entries = append(entries, entry("Setup", spotSample, setupSample{}))
	}
	if s.hasReleases() {
		entries = append(entries, entry("Release date", spotSample, &plotter.Scatter{GlyphStyle: releaseMark(ink)}))
	}
	if !s.hasDueDates() {
		return entries
	}
	dates := "Due date"
	if beyond := s.count(func(j ScheduledJob) bool { return j.HasDue && (j.Due < 0 || j.Due > end) }); beyond > 0 {
		dates += fmt.Sprintf(" (%d beyond the axis)", beyond)
	}
	return append(entries,
		entry(dates, spotSample, &plotter.Scatter{GlyphStyle: dueMark(axisGrey)}),
		entry(fmt.Sprintf("Late: %d of %d", s.count(ScheduledJob.late), len(s.Jobs)), 2*spotSample, lateSample{}))
}
