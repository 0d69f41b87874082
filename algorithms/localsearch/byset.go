package localsearch

import (
	"math"
	"slices"

	"learnshop/algorithms/internal/lanes"
	"learnshop/algorithms/problem"
)

// bySetFeatures is what bySet was written for.
const bySetFeatures = problem.Basic | problem.SeveralTerms | problem.ReleaseDates | setupFeatures

// bySet evaluates any shop and objective whose models depend only on the set of
// earlier jobs. A move then leaves the actual times behind it as they are.
type bySet struct {
	p          *problem.Problem
	work       *int64
	timers     []timer
	fixed      lanes.Matrix // actual times by job; nil unless every timer's are fixed
	setups     *setupTable  // nil without setups
	releases   []float64    // by job; nil without release dates
	terms      []problem.Term
	components int
	skipped    []bool // by machine: the shop has no stages, and some job has no part on it
	anySkipped bool   // there are such machines

	makespan bool
	hasTails bool // the value is the largest completion time less a due date
	linear   bool // it is a sum of weighted completion times or tardinesses

	positions            []int // 0, 1, 2, ...
	zeros, ones, scratch []float64

	head head
	insertions
	swaps
}

// fitsBySet also rules out the operations of time 0 that need a branch in the
// inner loops: one that leaves its machine's last family as it is, a part that
// does not wait for its release date, and one that only the frontier could skip.
func fitsBySet(p *problem.Problem) bool {
	features := p.Features()
	if features.Beyond(bySetFeatures) != 0 || !p.SumsExactly() {
		return false
	}
	for job := range p.Len() {
		m := slices.Index(p.Job(job).Times, 0)
		switch {
		case m < 0:
		case features.Has(problem.SequenceSetups),
			features.Has(problem.ReleaseDates) && m < p.Shop().Components,
			features.Beyond(problem.Basic) != 0 && p.Shop().Stages == 0:
			return false
		}
	}
	return true
}

func newBySet(p *problem.Problem, work *int64) *bySet {
	goal, n := p.Objective(), p.Len()
	simple := p.Features()&(problem.CostFunction|problem.SeveralTerms) == 0
	b := &bySet{
		p: p, work: work, components: p.Shop().Components,
		setups: newSetupTable(p), releases: releaseDates(p), terms: p.TermList(),
		makespan: goal.IsMakespan(), hasTails: simple && goal.Worst && !goal.Weighted, linear: simple && !goal.Worst,
		positions: p.Listed(), zeros: lanes.NewRow(n), scratch: lanes.NewRow(n),
	}
	b.ones = slices.Repeat([]float64{1}, max(len(b.zeros), p.Shop().Machines()))
	for m := range p.Shop().Machines() {
		b.timers = append(b.timers, newTimer(p, m))
		b.skipped = append(b.skipped, p.Shop().Stages == 0 && slices.Contains(b.timers[m].times, 0))
	}
	b.anySkipped = slices.Contains(b.skipped, true)
	if !slices.ContainsFunc(b.timers, func(t timer) bool { return t.fixed == nil }) {
		b.fixed = b.newMatrix()
		for m := range b.timers {
			copy(b.fixed[m], b.timers[m].fixed)
		}
	}
	b.head.timetable = b.newTimetable()
	return b
}

// newMatrix returns a number for each machine, then each position and the end.
func (b *bySet) newMatrix() lanes.Matrix { return lanes.NewMatrix(len(b.timers), b.p.Len()) }

// newSetupMatrix is newMatrix where there are setups, and otherwise nil.
func (b *bySet) newSetupMatrix() lanes.Matrix {
	if b.setups == nil {
		return nil
	}
	return b.newMatrix()
}

// releaseDates returns them by job, or nil if there are none.
func releaseDates(p *problem.Problem) (releases []float64) {
	for job := 0; job < p.Len() && p.Features().Has(problem.ReleaseDates); job++ {
		releases = append(releases, math.Abs(p.Job(job).Release)) // laterTime would take -0 for the latest
	}
	return releases
}

// head is the timetable of the last jobs that were evaluated, whose start the next are likely to share.
type head struct {
	timetable
	jobs []int
}

// setHead makes the head start with these jobs.
func (b *bySet) setHead(jobs []int) {
	h, from := &b.head, 0
	for known := h.jobs[:min(len(h.jobs), len(jobs))]; from < len(known) && known[from] == jobs[from]; {
		from++
	}
	if from == len(jobs) {
		return
	}
	h.jobs = append(h.jobs[:from], jobs[from:]...)
	if b.fixed == nil {
		b.time(&h.timetable, jobs, from, len(jobs))
	}
	b.setups.along(h.setups, 0, jobs, from, len(jobs))
	b.flow(&h.timetable, &h.timetable, jobs, from, len(jobs))
}

func (b *bySet) value(sequence []int) float64 {
	b.setHead(sequence)
	return valueAt(b.p, b.head.terms, len(sequence), b.scratch)
}
