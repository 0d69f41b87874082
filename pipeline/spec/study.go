package spec

import (
	"slices"

	"learnshop/algorithms/param"
	"learnshop/pipeline/input"
)

// declaration is a study as the spec states it, before its cells are made.
type declaration struct {
	at         *node
	name       string
	machines   [3]model
	algorithms []algorithm // by label
	grid       grid
	times      Times
	replicates int
	files      []*JobFile
	reading    input.Options // of the files
	across     []string      // same_instances_across
	lender     *declaration  // same_instances_as
}

var (
	studyKeys = append([]string{
		"name", "model", "times", "grid", "instances", "algorithms", acrossKey, lenderKey, "files",
	}, readingKeys...)
	instancesDef = param.Def{
		Name: "instances", Kind: param.Integer, Range: param.AtLeast(1).AtMost(maxRuns),
		Doc: "how many instances to draw for each cell of the grid",
	}
	minTimeDef = param.Def{
		Name: "min", Kind: param.Integer, Default: "1", Range: param.AtLeast(0).AtMost(maxTime),
		Doc: "the shortest normal time",
	}
	maxTimeDef = param.Def{
		Name: "max", Kind: param.Integer, Default: "100", Range: param.AtLeast(1).AtMost(maxTime),
		Doc: "the longest normal time",
	}
)

// parseStudies reads every study and checks the limits, and only then makes the cells.
func (s source) parseStudies(n *node) ([]*Study, error) {
	declarations, err := nameStudies(n)
	if err != nil {
		return nil, err
	}
	var size tally
	for _, d := range lendersFirst(declarations) {
		if err := s.parseStudy(d); err != nil {
			return nil, err
		}
		if err := size.add(d); err != nil {
			return nil, err
		}
	}
	studies := make([]*Study, len(declarations))
	for i, d := range declarations {
		if studies[i], err = d.study(); err != nil {
			return nil, err
		}
	}
	slices.SortFunc(studies, func(a, b *Study) int { return param.CompareNames(a.Name, b.Name) })
	return studies, nil
}

// nameStudies starts the declarations with their names and links to one another.
func nameStudies(n *node) ([]*declaration, error) {
	if n.kind != listKind {
		return nil, n.mustBe(`a list, each study starting with "- name:"`)
	}
	items, err := n.someItems()
	if err != nil {
		return nil, err
	}
	declarations := make([]*declaration, len(items))
	byName := map[string]*declaration{}
	for i, item := range items {
		if err := item.checkMapping(studyKeys, "name", "algorithms"); err != nil {
			return nil, err
		}
		name, err := item.field("name").label()
		if err != nil {
			return nil, err
		}
		if first, twice := byName[name]; twice {
			return nil, item.errorf("two studies are named %q; the first is on line %d", name, first.at.line)
		}
		declarations[i] = &declaration{at: item, name: name}
		byName[name] = declarations[i]
	}
	for _, d := range declarations {
		if err := d.findLender(byName); err != nil {
			return nil, err
		}
	}
	return declarations, nil
}

func (s source) parseStudy(d *declaration) error {
	var err error
	if d.machines, err = parseMachines(d.at); err != nil {
		return err
	}
	if d.algorithms, err = parseAlgorithms(d.at.field("algorithms")); err != nil {
		return err
	}
	if err := d.parseGrid(); err != nil {
		return err
	}
	if err := d.parseAcross(); err != nil {
		return err
	}
	if err := d.parseReading(); err != nil {
		return err
	}
	switch {
	case d.lender != nil:
		return d.borrowInstances()
	case d.at.field("files") != nil:
		return s.readInstances(d)
	default:
		return d.drawInstances()
	}
}

// drawInstances reads what a study that draws its own instances must say.
func (d *declaration) drawInstances() error {
	if _, ok := d.grid.find(jobsKey); !ok {
		return d.at.errorf("study %q needs jobs in its grid, as in grid: {jobs: [10, 20]}, or else files", d.name)
	}
	if d.at.field("instances") == nil {
		return d.at.errorf("study %q needs instances, the number to draw for each cell, or else files", d.name)
	}
	var err error
	if d.replicates, err = d.at.field("instances").integer(instancesDef); err != nil {
		return err
	}
	d.times, err = parseTimes(d.at.field("times"))
	return err
}

func parseTimes(n *node) (times Times, err error) {
	if n == nil {
		n = &node{kind: mappingKind}
	}
	if err := n.checkMapping([]string{"min", "max"}); err != nil {
		return times, err
	}
	if times.Min, err = n.field("min").integer(minTimeDef); err != nil {
		return times, err
	}
	if times.Max, err = n.field("max").integer(maxTimeDef); err != nil {
		return times, err
	}
	if times.Min > times.Max {
		return times, n.errorf("times: min (%d) is above max (%d)", times.Min, times.Max)
	}
	return times, nil
}

// refuseWithFiles refuses what only a study of drawn instances can have.
func (d *declaration) refuseWithFiles() error {
	for _, key := range []string{"instances", "times"} {
		if n := d.at.field(key); n != nil {
			return n.errorf("%s cannot be given with job files: each file is one instance, with its own times", key)
		}
	}
	if jobs, ok := d.grid.find(jobsKey); ok {
		return jobs.at.errorf("jobs cannot be in the grid with job files: each file has its own number of jobs")
	}
	return nil
}
