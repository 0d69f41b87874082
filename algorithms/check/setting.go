package check

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"learnshop/algorithms/check/internal/climb"
	"learnshop/algorithms/dominance"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/objective"
	"learnshop/algorithms/problem"
)

// Setting is a kind of problem in which claims are tried. A claim is about all
// its instances, so it has no number of jobs and no range of times.
type Setting struct {
	Shop      problem.Shop
	Models    learning.PerMachine
	Objective objective.Definition
	Has       problem.Features // release dates, own setups and changeovers
	// JobValues has the jobs' own values. One that only a model or the objective names may be any number from 0.
	JobValues map[string]Range
	NoZeros   bool // no time or weight is 0
}

// Range is the values that something can have. The zero Range stands for any number from 0.
type Range struct {
	Min, Max float64
	Whole    bool
}

// String tells any two settings apart: "makespan on 2 component machines and 1 stage, under none".
func (s Setting) String() string {
	text := fmt.Sprintf("%s on %v, under %s", s.Objective.Describe(), s.Shop, s.Models.Describe(s.Shop.Names()))
	if s.Has != 0 {
		text += ", with " + s.Has.String()
	}
	for _, name := range slices.Sorted(maps.Keys(s.JobValues)) {
		switch within := s.JobValues[name]; {
		case within.Whole:
			text += fmt.Sprintf(", with a whole %s from %v to %v", name, within.Min, within.Max)
		case within != Range{}:
			text += fmt.Sprintf(", with %s from %v to %v", name, within.Min, within.Max)
		}
	}
	if s.NoZeros {
		text += ", without zeros"
	}
	return text
}

const defaultJobs = 24

// newClaim returns a claim that says nothing yet, with the space in which these rules are tried.
func (s Setting) newClaim(rules []dominance.Typed, effort Effort) (*claim, error) {
	if err := s.Shop.Check(); err != nil {
		return nil, err
	}
	if len(s.Models) != s.Shop.Machines() {
		return nil, fmt.Errorf("there are %d models for %d machines", len(s.Models), s.Shop.Machines())
	}
	if effort.Evaluations < 1 || effort.Jobs < 0 || effort.Jobs == 1 {
		return nil, errors.New("an effort needs some evaluations, and at least 2 jobs")
	}
	models, err := s.Models.Build()
	if err != nil {
		return nil, err
	}
	c := &claim{kind: problem.Kind{Shop: s.Shop, Models: models, Objective: s.Objective, Has: s.Has}}
	c.space = climb.Space{Shop: s.Shop, Zeros: !s.NoZeros, Open: 2, Jobs: defaultJobs}
	c.space.Changeovers = s.Has.Has(problem.SequenceSetups)
	formulas, read := s.formulas(), []string{}
	for _, rule := range rules {
		parameters, values := rule.Reads()
		read = append(read, values...)
		formulas += " " + rule.Text() + " " + rule.Order
		for _, name := range parameters {
			formulas += " " + strconv.FormatFloat(rule.Parameters[name], 'g', -1, 64)
		}
	}
	aimAt(&c.space, formulas)
	if effort.Jobs > 0 {
		c.space.Jobs = effort.Jobs
	}
	largest := slices.Max(append([]float64{1e4}, c.space.Landmarks...))
	c.space.Columns = s.columns(models, read, min(100*largest, 1e12))
	return c, nil
}

// formulas returns the models and the objective as one text, with their parameters.
func (s Setting) formulas() string {
	text := s.Objective.Describe()
	for _, model := range s.Models {
		if model.Formula+model.Experience != "" {
			text += " " + model.String()
		}
	}
	return text
}

var (
	numberPattern   = regexp.MustCompile(`(?:^|[^\w.])((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)`)
	positionPattern = regexp.MustCompile(`\b(r|n|positions)\b`)
)

// aimAt notes the numbers in some formulas, as any may be a threshold for a time or a position.
func aimAt(space *climb.Space, formulas string) {
	const latestPosition = 200
	counts := positionPattern.MatchString(formulas)
	for _, match := range numberPattern.FindAllStringSubmatch(formulas, -1) {
		number, err := strconv.ParseFloat(match[1], 64)
		if err != nil || number == 0 || number > 1e12 || slices.Contains(space.Landmarks, number) {
			continue
		}
		space.Landmarks = append(space.Landmarks, number)
		if counts && number > 2 && number <= latestPosition && number == math.Floor(number) {
			space.Positions = append(space.Positions, int(number))
			space.Jobs = max(space.Jobs, int(number)+8)
		}
	}
}

// columns returns what a job needs for the problem and for the values that rules read.
func (s Setting) columns(models []learning.Model, read []string, largest float64) (columns []climb.Column) {
	add := func(name string, role climb.Role, within Range) {
		if slices.ContainsFunc(columns, func(c climb.Column) bool { return c.Name == name }) {
			return
		}
		column := climb.Column{Name: name, Role: role, Min: within.Min, Max: within.Max, Whole: within.Whole, Ranged: true}
		if within == (Range{}) {
			column.Max, column.Ranged = largest, false
		}
		columns = append(columns, column)
	}
	for m, name := range s.Shop.Names() {
		add(name, climb.Time, Range{})
		columns[m].Min = models[m].Traits().MinTime
	}
	own := slices.Concat(learning.JobValues(models), s.Objective.Values())
	reads := func(name string) bool { return slices.Contains(own, name) || slices.Contains(read, name) }
	if s.Objective.Due || reads("due") {
		add("due", climb.Due, Range{})
	}
	if s.Objective.Weighted || reads("weight") {
		add("weight", climb.Weight, Range{})
	}
	if low, high, drawn := s.Models.JobIndexRange(); drawn || reads("index") {
		within, given := s.JobValues["index"]
		if drawn {
			within = Range{Min: low, Max: high, Whole: low == 0 && high == 0}
		} else if !given {
			within = Range{Min: -1}
		}
		add("index", climb.Index, within)
	}
	for _, name := range own {
		add(name, climb.Own, s.JobValues[name])
	}
	for _, name := range slices.Sorted(maps.Keys(s.JobValues)) {
		if name != "index" {
			add(name, climb.Own, s.JobValues[name])
		}
	}
	if s.Has.Has(problem.ReleaseDates) {
		add("release", climb.Release, Range{})
	}
	if s.Has.Has(problem.OwnSetups) {
		for _, name := range s.Shop.Names() {
			columns = append(columns, climb.Column{Name: "setup_" + name, Role: climb.Setup, Max: largest})
		}
	}
	if s.Has.Has(problem.SequenceSetups) {
		add("family", climb.Family, Range{Max: climb.Families - 1, Whole: true})
	}
	return columns
}

// ownValues returns the names in Job.Values.
func (c *claim) ownValues() (names []string) {
	for _, column := range c.space.Columns {
		if column.Role == climb.Own {
			names = append(names, column.Name)
		}
	}
	return names
}

// FeaturesRead returns the release dates, setups and changeovers that a rule or
// the objective reads, and without which a claim would be tried on zeros alone.
func FeaturesRead(rule dominance.Typed, goal objective.Definition) (features problem.Features) {
	_, values := rule.Reads()
	if goal.Formula != nil && goal.Formula.Reads("release") {
		features |= problem.ReleaseDates
	}
	for _, name := range values {
		switch {
		case name == "release":
			features |= problem.ReleaseDates
		case name == "family":
			features |= problem.SequenceSetups
		case strings.HasPrefix(name, "setup_"):
			features |= problem.OwnSetups
		}
	}
	return features
}
