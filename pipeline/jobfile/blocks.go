package jobfile

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"learnshop/algorithms/param"
	"learnshop/pipeline/input"
)

// blockReader reads the instances of a file in one form of a layout.
type blockReader struct {
	layout
	form
	lines     []numberLine // those that are left
	sizesLine int          // of the instance being read
}

func (r *blockReader) readAll() (blocks []block, fault *input.Error) {
	for {
		b := block{byMachine: r.byMachine}
		for ; len(r.lines) > 0 && r.lines[0].numbers == nil; r.lines = r.lines[1:] {
			if name := r.lines[0].instance; name != "" {
				b.name = name
			}
		}
		switch {
		case len(r.lines) == 0 && blocks == nil:
			return nil, faultAt(0, "found no line with the numbers of jobs and machines")
		case len(r.lines) == 0:
			return blocks, nil
		}
		fault = r.readSizes(&b)
		if fault != nil && blocks != nil {
			last := blocks[len(blocks)-1]
			rows := slices.Concat(last.rows, last.setups)
			return nil, faultAt(fault.Line, "the %d rows of the instance ended on line %d, and these numbers are not the sizes of another",
				len(rows), rows[len(rows)-1].line)
		}
		if fault == nil {
			fault = r.readBody(&b)
		}
		if fault != nil {
			return nil, fault
		}
		blocks = append(blocks, b)
	}
}

func (r *blockReader) readSizes(b *block) *input.Error {
	sizes, taken := r.lines[0].numbers, 1
	r.sizesLine = r.lines[0].line
	if len(sizes) == 1 && len(r.lines) > 1 && len(r.lines[1].numbers) == 1 {
		sizes, taken = []float64{sizes[0], r.lines[1].numbers[0]}, 2
	}
	if len(sizes) < 2 || len(sizes) > r.mostSizes {
		return faultAt(r.sizesLine, "this line should give the numbers of jobs and machines, but has %d numbers", len(sizes))
	}
	for _, size := range sizes[:2] {
		if size < 1 || size > maxJobs || size != math.Trunc(size) {
			return faultAt(r.sizesLine, "the numbers of jobs and machines must be whole, from 1 to %d, not %s",
				maxJobs, param.FormatNumber(size))
		}
	}
	b.jobs, b.machines = int(sizes[0]), int(sizes[1])
	if len(sizes) == 5 {
		b.takeBounds(sizes[3], sizes[4], r.sizesLine)
	}
	r.lines = r.lines[taken:]
	r.skipText() // "processing times :"
	if r.sizes == machinesFirst || r.sizes == byFirstRow && len(r.lines) > 0 && len(r.lines[0].numbers) == b.jobs {
		b.jobs, b.machines = b.machines, b.jobs
	}
	if r.sizes == byFirstRow && b.machines > b.jobs {
		b.note("read as %d jobs on %d machines; if a row is a machine, pass --layout taillard", b.jobs, b.machines)
	}
	return nil
}

func (b *block) takeBounds(upper, lower float64, line int) {
	if upper > 0 && upper < lower {
		b.note("the upper bound on line %d is below the lower one, so it is not taken for a published value", line)
		return
	}
	b.published = upper
}

func (b *block) note(format string, args ...any) {
	b.notes = append(b.notes, fmt.Sprintf(format, args...))
}

func (r *blockReader) skipText() {
	for len(r.lines) > 0 && r.lines[0].isText() {
		r.lines = r.lines[1:]
	}
}

// readBody reads all that follows the sizes.
func (r *blockReader) readBody(b *block) (fault *input.Error) {
	var due []numberLine
	readDue := func() { due, fault = r.readRows(b, 1, b.jobs, "a line of due dates", "the line of due dates") }
	if r.due == dueAbove {
		readDue()
	}
	if fault == nil {
		fault = r.readTimes(b)
	}
	if fault == nil && r.due == dueBelow {
		readDue()
	}
	if fault == nil && r.setups {
		fault = r.readMatrices(b)
	}
	if fault != nil {
		return fault
	}
	if due != nil {
		b.takeDueLine(due[0])
	}
	for _, row := range slices.Concat(b.rows, b.setups) {
		if least := slices.Min(row.numbers); least < 0 {
			return faultAt(row.line, "a time cannot be negative: %s", param.FormatNumber(least))
		}
	}
	return nil
}

func (b *block) takeDueLine(due numberLine) {
	why := ""
	if last := b.rows[len(b.rows)-1]; b.jobs == b.machines {
		why = ", which has larger numbers than the one at the other end of the times"
		if floats.Sum(last.numbers) > floats.Sum(due.numbers) {
			b.rows, due = slices.Insert(b.rows[:b.jobs-1], 0, due), last
		}
	}
	b.due = due.numbers
	b.note("by the count of its numbers, it has %d jobs on %d machines, with due dates on line %d%s", b.jobs, b.machines, due.line, why)
}

func (r *blockReader) readTimes(b *block) (fault *input.Error) {
	count, width, needed, each := b.jobs, b.machines, "a row for each job", "a job"
	switch {
	case r.byMachine:
		count, width, needed, each = b.machines, b.jobs, "a row for each machine", "a machine"
	case r.pairs:
		width *= 2
	case r.due == dueLastColumn:
		width, each = width+1, "a job with its due date"
	}
	b.rows, fault = r.readRows(b, count, width, needed, each)
	if fault != nil {
		return fault
	}
	for j, row := range b.rows {
		if r.pairs {
			b.rows[j], fault = timesOfPairs(row)
			if fault != nil {
				return fault
			}
		}
		if r.due == dueLastColumn {
			b.rows[j].numbers, b.due = row.numbers[:b.machines], append(b.due, row.numbers[b.machines])
		}
	}
	if r.due == dueLastColumn {
		b.note("by the count of its numbers, it has %d jobs on %d machines, with due dates in the last column", b.jobs, b.machines)
	}
	return nil
}

func (r *blockReader) readMatrices(b *block) *input.Error {
	for m := range b.machines {
		rows, fault := r.readRows(b, b.jobs, b.jobs, fmt.Sprintf("%d rows of changeovers for machine %d", b.jobs, m+1), "a row of changeovers")
		if fault != nil {
			return fault
		}
		b.setups = append(b.setups, rows...)
	}
	b.note("by the count of its numbers, it has %d jobs on %d machines, and from line %d each machine's changeovers, "+
		"from the row's job to the column's; a first job has none", b.jobs, b.machines, b.setups[0].line)
	return nil
}

// readRows takes count rows of width numbers. Text may stand above them, but not between.
func (r *blockReader) readRows(b *block, count, width int, needed, each string) (rows []numberLine, fault *input.Error) {
	r.skipText()
	for ; len(rows) < count; r.lines = r.lines[1:] {
		if len(r.lines) == 0 || r.lines[0].isText() {
			return nil, faultAt(r.sizesLine, "%d jobs on %d machines need %s, but only %d follow", b.jobs, b.machines, needed, len(rows))
		}
		switch row := r.lines[0]; {
		case row.bad != "":
			return nil, faultAt(row.line, "%q is not a number", row.bad)
		case len(row.numbers) != width:
			return nil, faultAt(row.line, "the row has %d numbers, but with %d jobs on %d machines (line %d), %s has %d",
				len(row.numbers), b.jobs, b.machines, r.sizesLine, each, width)
		}
		rows = append(rows, r.lines[0])
	}
	return rows, nil
}

// timesOfPairs refuses a job shop, whose files look the same but for the order of the machines.
func timesOfPairs(row numberLine) (numberLine, *input.Error) {
	times, first := make([]float64, len(row.numbers)/2), min(row.numbers[0], 1)
	for m := range times {
		if machine := row.numbers[2*m]; machine != math.Floor(first)+float64(m) {
			return row, faultAt(row.line, "operation %d is on machine %s, but every job must pass the machines in the order 0, 1, 2, ...",
				m+1, param.FormatNumber(machine))
		}
		times[m] = row.numbers[2*m+1]
	}
	return numberLine{line: row.line, numbers: times}, nil
}
