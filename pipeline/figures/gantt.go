package figures

import (
	"cmp"
	"image/color"
	"slices"
)

// Gantt charts a schedule: a row per machine and a bar per operation. A long
// schedule is folded into strips, like lines of text. A job whose label fits in
// none of its bars is named under the assembly row, where there is room.
type Gantt struct {
	Title string // the makespan if empty
	Jobs  []GanttJob
}

// GanttJob is one job of a schedule, with its times on M1, M2 and the assembly
// machine. Jobs come in the order in which they run.
type GanttJob struct {
	Label      string
	Start, End [3]float64
}

const (
	jobsPerStrip = 20
	maxStrips    = 8 // what a page holds
	jobTextSize  = 7.0
	assembly     = 2 // the last machine
)

var (
	machineNames = []string{"M1", "M2", "Assembly"}

	// jobColours are Paul Tol's light set, on which dark text can be read.
	jobColours = []color.NRGBA{
		rgb(0x77AADD), rgb(0xEE8866), rgb(0xEEDD88), rgb(0x44BB99), rgb(0xFFAABB), rgb(0x99DDFF), rgb(0xBBCC33), rgb(0xDDDDDD),
	}
)

func (Gantt) seriesNames() []string { return nil }

func (g Gantt) draw(Palette) *Drawing {
	g.Jobs = slices.DeleteFunc(slices.Clone(g.Jobs), func(job GanttJob) bool {
		return slices.ContainsFunc(append(job.Start[:], job.End[:]...), func(t float64) bool { return !drawable(t) })
	})
	if len(g.Jobs) == 0 {
		return emptyDrawing()
	}
	makespan := 0.0
	for _, job := range g.Jobs {
		makespan = max(makespan, slices.Max(job.End[:]))
	}
	d := &Drawing{}
	left := margin + widest(machineNames, textSize) + tickGap + tickLength
	y := g.drawHeading(d, left, makespan)
	strips := g.strips(left, makespan)
	named := make([]bool, len(g.Jobs))
	for _, s := range strips {
		s.eachBar(g.Jobs, func(job int, bar box) {
			_, lines := barLabel(g.Jobs[job].Label, bar)
			named[job] = named[job] || lines != nil
		})
	}
	for i, s := range strips {
		s.top = y
		y = s.draw(d, g.Jobs, named, i == len(strips)-1 && makespan > 0) + 8
	}
	d.closeWith("Time (in the unit of the processing times)", left, y-8)
	return d
}

// drawHeading writes the title and returns its lower edge.
func (g Gantt) drawHeading(d *Drawing, left, makespan float64) float64 {
	title := wrap(cmp.Or(g.Title, "Makespan "+plainNumber(roundTo(makespan, 6), -1)), titleSize, pageWidth-margin-left, 3)
	height := blockHeight(len(title), titleSize)
	d.writeLines(label{at: xy{left, margin + height/2}, size: titleSize}, title)
	return margin + height + 4
}

// strip is the three rows of one stretch of time.
type strip struct {
	left, top, row float64
	time           scale
}

func (g Gantt) strips(left, makespan float64) []strip {
	strips := make([]strip, min(divideUp(len(g.Jobs), jobsPerStrip), maxStrips))
	row := 34.0
	if len(strips) > 2 {
		row = max(136/float64(len(strips)), 15)
	}
	if makespan < 1e-300 {
		makespan = 1
	}
	span, length := makespan/float64(len(strips)), pageWidth-margin-left
	for i := range strips {
		strips[i] = strip{left: left, row: row, time: scale{length: length, to: length, low: span * float64(i), high: span * float64(i+1)}}
	}
	// The last strip has the longest labels, so it sets the step for all.
	last := &strips[len(strips)-1].time
	last.chooseTicks(linearTicks(last.low, last.high, false), true)
	step := last.ticks[1].value - last.ticks[0].value
	for i := range strips {
		time := &strips[i].time
		time.ticks = ticksAt(multiples(step, time.low, time.high))
	}
	return strips
}

// eachBar visits the part of each operation that falls within the strip.
func (s strip) eachBar(jobs []GanttJob, visit func(job int, bar box)) {
	for i, job := range jobs {
		for machine := range machineNames {
			top := s.top + s.row*float64(machine)
			bar := box{s.left + s.time.at(job.Start[machine]), top + 1.5, s.left + s.time.at(job.End[machine]), top + s.row - 1.5}
			if bar.right > bar.left {
				visit(i, bar)
			}
		}
	}
}

// draw returns the strip's lower edge.
func (s strip) draw(d *Drawing, jobs []GanttJob, named []bool, endsAtMakespan bool) float64 {
	area := box{s.left, s.top, s.left + s.time.length, s.top + 3*s.row + 1}
	callouts := s.callouts(jobs, named)
	if callouts != nil {
		area.bottom += 12
	}
	d.bottomAxis(area, s.time)
	for machine, name := range machineNames {
		d.write(label{text: name, at: xy{s.left - tickGap - tickLength, s.top + s.row*(float64(machine)+0.5)}, size: textSize, align: flushRight})
	}
	s.drawBars(d, jobs)
	for _, c := range callouts {
		d.line(axisPen, c.foot, xy{c.foot.x, c.foot.y + 3.5})
		d.write(c.label)
	}
	if endsAtMakespan {
		d.line(referencePen(0), xy{area.right, area.top - 3}, xy{area.right, area.bottom})
	}
	return area.bottom + tickLength + tickGap + blockHeight(1, textSize)
}

func (s strip) drawBars(d *Drawing, jobs []GanttJob) {
	byColour := make([]shape, len(jobColours))
	for i, colour := range jobColours {
		byColour[i] = shape{pen: pen{fill: colour}, closed: true}
		if len(jobs) <= 2*jobsPerStrip*maxStrips { // beyond, outlines would hide the bars
			byColour[i].stroke, byColour[i].width = axisGrey, 0.3
		}
	}
	s.eachBar(jobs, func(job int, bar box) {
		bars := &byColour[job%len(byColour)]
		bars.paths = append(bars.paths, bar.corners())
		d.writeLines(barLabel(jobs[job].Label, bar))
	})
	d.shapes = append(d.shapes, slices.DeleteFunc(byColour, func(bars shape) bool { return bars.paths == nil })...)
}

// barLabel places a job's label in a bar: level, else turned, else shortened if
// enough of it would be left. It returns no lines if none of those fits.
func barLabel(text string, bar box) (place label, lines []string) {
	const leastShortened = 40
	width, height := bar.right-bar.left-2, bar.bottom-bar.top-2
	if width < jobTextSize-2 {
		return label{}, nil
	}
	place = label{at: xy{(bar.left + bar.right) / 2, (bar.top + bar.bottom) / 2}, size: jobTextSize, align: centred}
	linesIn := func(room float64) int { return int(room / blockHeight(1, jobTextSize)) }
	level := wrap(text, jobTextSize, width, linesIn(height))
	if isWhole(level, text) || width >= leastShortened {
		return place, level
	}
	place.turned = true
	if turned := wrap(text, jobTextSize, height, max(linesIn(width), 1)); isWhole(turned, text) && width >= jobTextSize {
		return place, turned
	}
	return label{}, nil
}

// callout is a job's label under the foot of its assembly bar.
type callout struct {
	label
	foot xy
}

// callouts names, from left to right, the unnamed jobs that there is room for.
func (s strip) callouts(jobs []GanttJob, named []bool) []callout {
	var callouts []callout
	y, free := s.top+3*s.row-1.5, s.left-overhang
	for i, job := range jobs {
		middle := (job.Start[assembly] + job.End[assembly]) / 2
		x := s.left + s.time.at(middle)
		if named[i] || middle < s.time.low || middle > s.time.high || x < free {
			continue
		}
		text := shorten(job.Label, jobTextSize, 70)
		half := textWidth(text, jobTextSize) / 2
		centre := min(max(x, s.left+half), s.left+s.time.length-half-2)
		if centre-half >= free {
			callouts = append(callouts, callout{label{text: text, at: xy{centre, y + 8}, size: jobTextSize, align: centred}, xy{x, y}})
			free = centre + half + 8
		}
	}
	return callouts
}
