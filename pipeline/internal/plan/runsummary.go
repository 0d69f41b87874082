package plan

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"learnshop/algorithms/param"
	"learnshop/pipeline/store"
)

// Survey is the state of all the runs of a plan.
type Survey struct {
	Runs           store.Counts
	Studies        map[string]*store.Counts
	Pending        []int     // the numbers of the instances with a run that is not done
	OtherCode      int       // done runs whose code has changed since, under Plan.AnyCode
	OtherProgram   int       // and those whose program has, under Plan.AnyProgram
	Misread        Examples  // done runs: see Run.Misread
	OtherSource    bool      // some run needs code that is not learnshop's own, but in this executable
	Reasons        Findings  // why runs are not done
	Notes          Findings  // the solvers' own
	Contradictions []string  // the first few
	Contradicted   int       // instances
	NewBest        Examples  // instances with a result below their best known value
	Unreachable    Examples  // instances with a proved bound above it
	Series         []*Series // by study and algorithm
	Timings        []*Timing // by study

	series  map[[2]string]*Series
	rules   map[string]bool
	bounds  map[string]bool
	beaten  []*BeatenClaim
	origins map[store.Origin]int
}

// Timing is what makes the times of a study hard to compare.
type Timing struct {
	Study    string
	Machines map[string]bool
	Crowded  int // runs made with more workers than cores
}

// Survey walks the plan.
func (p Plan) Survey(ctx context.Context, progress io.Writer) (*Survey, error) {
	p, stop := p.Showing(progress, "Surveying")
	defer stop()
	s := &Survey{Studies: map[string]*store.Counts{}, rules: map[string]bool{}, origins: map[store.Origin]int{}}
	s.series, s.bounds = map[[2]string]*Series{}, map[string]bool{}
	for _, study := range p.Spec.Studies {
		s.Studies[study.Name] = &store.Counts{}
		for _, label := range study.Labels {
			series := newSeries(study.Name, label)
			s.Series, s.series[[2]string{study.Name, label}] = append(s.Series, series), series
		}
	}
	for instance, err := range p.Instances(ctx) {
		if err != nil {
			return nil, err
		}
		s.addInstance(instance)
	}
	return s, nil
}

func (s *Survey) addInstance(instance *Instance) {
	pending := s.Runs.Pending()
	for i := range instance.Runs {
		run := &instance.Runs[i]
		s.series[[2]string{run.Slot.Study, run.Label}].add(instance.Number, run)
		s.addRun(run)
	}
	if s.Runs.Pending() > pending {
		s.Pending = append(s.Pending, instance.Number)
	}
	if found := instance.Contradictions(); len(found) > 0 {
		s.Contradicted++
		if len(s.Contradictions) < maxFindings {
			s.Contradictions = append(s.Contradictions, found[0])
		}
	}
	for _, claim := range instance.BeatenClaims() {
		s.addBeaten(claim)
	}
	beaten, unreachable := instance.AgainstBestKnown()
	s.NewBest.add(beaten)
	s.Unreachable.add(unreachable)
}

func (s *Survey) addRun(run *Run) {
	s.OtherSource = s.OtherSource || strings.Contains(run.Inputs.Code, executableMark)
	s.Runs.Add(run.State)
	s.Studies[run.Slot.Study].Add(run.State)
	switch run.State {
	case store.Missing:
		s.Reasons.add(run, "no result is stored")
	case store.Stale:
		s.Reasons.add(run, run.Changes())
	case store.Failed:
		s.Reasons.add(run, run.Record.Error)
	case store.Done:
		s.addResult(run)
	}
}

func (s *Survey) addResult(run *Run) {
	s.origins[run.Record.Origin]++
	s.addTiming(run.Record)
	if run.OtherCode() {
		s.OtherCode++
	}
	if run.OtherProgram() {
		s.OtherProgram++
	}
	if fault := run.misreading(run.Record.Inputs); fault != "" {
		s.Misread.add(fmt.Sprintf("%s (%v)", fault, run.Slot))
	}
	result := run.Record.Outcome()
	for _, rule := range result.Rules {
		s.rules[rule.Name] = true
	}
	for _, root := range result.Roots {
		s.bounds[root.Name] = true
	}
	for _, note := range result.Notes {
		s.Notes.add(run, note)
	}
}

func (s *Survey) addTiming(record *store.Record) {
	if len(s.Timings) == 0 || s.Timings[len(s.Timings)-1].Study != record.Study {
		s.Timings = append(s.Timings, &Timing{Study: record.Study, Machines: map[string]bool{}})
	}
	timing := s.Timings[len(s.Timings)-1]
	timing.Machines[record.Machine] = true
	if record.Crowded {
		timing.Crowded++
	}
}

// Rules returns the names of the rules that any result counts.
func (s *Survey) Rules() []string { return slices.SortedFunc(maps.Keys(s.rules), param.CompareNames) }

// Bounds returns the names of the bounds that any result gives at the root.
func (s *Survey) Bounds() []string { return slices.SortedFunc(maps.Keys(s.bounds), param.CompareNames) }

// SolvedBy returns the origins of the results, the most frequent first.
func (s *Survey) SolvedBy() []store.Contribution {
	all := []store.Contribution{}
	for origin, runs := range s.origins {
		all = append(all, store.Contribution{Origin: origin, Runs: runs})
	}
	slices.SortFunc(all, func(a, b store.Contribution) int {
		return cmp.Or(b.Runs-a.Runs, cmp.Compare(a.Version, b.Version), cmp.Compare(a.Machine, b.Machine))
	})
	return all
}
