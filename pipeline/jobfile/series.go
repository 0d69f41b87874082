package jobfile

import (
	"math"
	"slices"

	"learnshop/algorithms/param"
	"learnshop/pipeline/input"
)

// The OR-Library's weighted tardiness files have weights from 1 to this.
const mostSeriesWeight = 10

// startsAsSeries reports whether a file's first numbers are too many to be sizes.
func startsAsSeries(lines []numberLine) bool {
	const mostSizes = 5
	first := slices.IndexFunc(lines, func(line numberLine) bool { return line.numbers != nil })
	return first >= 0 && len(lines[first].numbers) > mostSizes
}

// seriesBlocks reads instances of one machine, each as n times, n weights and n
// due dates. Lines may break anywhere, and n stands on a first line or nowhere.
func seriesBlocks(lines []numberLine) ([]block, *input.Error) {
	lines = slices.DeleteFunc(slices.Clone(lines), numberLine.isText)
	var numbers []float64
	var lineOf []int
	for _, line := range lines {
		if line.bad != "" {
			return nil, faultAt(line.line, "%q is not a number", line.bad)
		}
		numbers = append(numbers, line.numbers...)
		lineOf = append(lineOf, slices.Repeat([]int{line.line}, len(line.numbers))...)
	}
	jobs, stated, fault := seriesJobs(lines, numbers)
	if fault != nil {
		return nil, fault
	}
	if stated {
		numbers, lineOf = numbers[1:], lineOf[1:]
	}
	blocks := make([]block, len(numbers)/(3*jobs))
	for i := range blocks {
		b, start := &blocks[i], 3*jobs*i
		*b = block{jobs: jobs, machines: 1, weights: numbers[start+jobs:][:jobs], due: numbers[start+2*jobs:][:jobs]}
		if at := slices.IndexFunc(numbers[start:][:2*jobs], func(number float64) bool { return number < 0 }); at >= 0 {
			return nil, faultAt(lineOf[start+at], "a time or a weight cannot be negative: %s", param.FormatNumber(numbers[start+at]))
		}
		for at := start; at < start+jobs; at++ {
			b.rows = append(b.rows, numberLine{line: lineOf[at], numbers: numbers[at : at+1]})
		}
		if !stated {
			b.note("by the count of its numbers, each instance has %d jobs on one machine: their times, then weights, then due dates", jobs)
		}
	}
	return blocks, nil
}

// seriesJobs finds the number of jobs: on a first line, as the only one that puts
// weights where they belong, or as the length of three equal lines.
func seriesJobs(lines []numberLine, numbers []float64) (jobs int, stated bool, fault *input.Error) {
	count := len(numbers)
	if count > 1 && count%3 == 1 && len(lines[0].numbers) == 1 {
		n := numbers[0]
		if n < 1 || n > maxJobs || n != math.Trunc(n) || (count-1)%(3*int(n)) != 0 {
			return 0, false, faultAt(lines[0].line, "%s jobs need as many times, weights and due dates, but %d numbers follow",
				param.FormatNumber(n), count-1)
		}
		return int(n), true, nil
	}
	if count == 0 || count%3 != 0 {
		return 0, false, faultAt(0, "each job needs a time, a weight and a due date, but the file has %d numbers", count)
	}
	var fitting []int
	for n := 1; n <= min(count/3, maxJobs); n++ {
		if count%(3*n) == 0 && weightsFit(numbers, n) {
			fitting = append(fitting, n)
		}
	}
	switch n := count / 3; {
	case len(fitting) == 1:
		return fitting[0], false, nil
	case len(lines) == 3 && len(lines[0].numbers) == n && len(lines[1].numbers) == n && n <= maxJobs:
		return n, false, nil
	}
	return 0, false, faultAt(0, "its %d numbers do not show how many jobs an instance has: put that number on a line above them, "+
		"and check that none is missing", count)
}

func weightsFit(numbers []float64, jobs int) bool {
	for instance := range slices.Chunk(numbers, 3*jobs) {
		if slices.ContainsFunc(instance[jobs:2*jobs], func(weight float64) bool { return weight < 1 || weight > mostSeriesWeight }) {
			return false
		}
	}
	return true
}
