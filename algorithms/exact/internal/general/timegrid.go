package general

import (
	"math"
	"slices"

	"learnshop/algorithms/exact/internal/sweep"
)

// timeGrid is one machine's time in cells, and what each job costs if the machine
// takes it up in each. It runs back from the machine's total if jobs are placed at the back.
type timeGrid struct {
	jobs, cells int
	width       float64 // of a cell, a power of two
	// These are by cell, then job.
	costs []float64 // no more than the job's; infinite where it cannot begin
	steps []uint16  // the cells that it takes at least
	// copies is nil but in a rough grid, where an arc stands for as much of its job as fills whole cells.
	copies []float32

	has    []bool    // by job: it is not left out
	beyond []float64 // by job: its least cost from the end of the grid on
}

const bytesPerArc = 10

// cellOf returns the cell of a time, or the end.
func (g *timeGrid) cellOf(time float64) int { return int(sweep.Lesser(time/g.width, float64(g.cells))) }

// newTimeGrid returns nil if the budget ends or a cost is not finite. A job that may take less than a cell is left out.
func (p *timePricer) newTimeGrid(m int, horizon, width float64) *timeGrid {
	machine, n, cells := &p.machines[m], p.jobs, int(horizon/width)+1
	g := &timeGrid{
		jobs: n, cells: cells, width: width,
		costs: slices.Repeat([]float64{infinity}, cells*n), steps: make([]uint16, cells*n),
		beyond: make([]float64, n), has: make([]bool, n),
	}
	// Sums of whole numbers are exact. Others may round down.
	rounding := float64(1e-12 * horizon)
	if p.whole {
		rounding = 0
	}
	for job, time := range machine.times {
		g.has[job] = time > 0 && machine.floors[job]+machine.leastSetup(job)-rounding >= width
	}
	pace := p.newPace(m, width)
	for cell := 0; cell <= cells; cell++ {
		time := float64(float64(cell) * width)
		pace.advance(time)
		for job, actual := range pace.actual {
			setup := machine.leastSetup(job)
			completion := max(time+setup, machine.leads[job]) + actual + machine.lags[job] - rounding
			if p.fromBack {
				completion = max(0, machine.total-time-max(0, width-1))
			}
			if cell == cells {
				g.beyond[job] = p.cost(job, max(time+setup, machine.leads[job])+machine.floors[job]+machine.lags[job]-rounding)
				continue
			}
			steps := (setup + actual - rounding) / width
			switch {
			case !g.has[job]:
			case time+width+setup+rounding < machine.leads[job]:
			case p.fromBack && time+setup+actual > machine.total:
			default:
				cost := p.cost(job, completion)
				if !(math.Abs(cost) < infinity) {
					return nil
				}
				g.costs[cell*n+job], g.steps[cell*n+job] = cost, uint16(min(max(steps, 1), math.MaxUint16))
			}
		}
		if !p.Spend(n * (stepsPerCost + machine.steps)) {
			return nil
		}
	}
	return g
}

// roughened returns a grid with one cell for so many. It bounds nothing, but is quick and ranks multipliers alike.
func (g *timeGrid) roughened(by int) *timeGrid {
	if by <= 1 {
		return g
	}
	r := &timeGrid{jobs: g.jobs, cells: (g.cells + by - 1) / by, width: g.width * float64(by), has: g.has, beyond: g.beyond}
	for cell := 0; cell < g.cells; cell += by {
		r.costs = append(r.costs, g.costs[cell*g.jobs:][:g.jobs]...)
		for _, fine := range g.steps[cell*g.jobs:][:g.jobs] {
			steps := max(1, (int(fine)+by/2)/by)
			r.steps, r.copies = append(r.steps, uint16(steps)), append(r.copies, float32(steps*by)/float32(max(1, fine)))
		}
	}
	return r
}

// after returns the cell at which an arc from a cell ends.
func (g *timeGrid) after(cell, arc int) int { return min(cell+int(g.steps[arc]), g.cells) }
