package spec

import (
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"learnshop/algorithms/param"
)

// The two ways to give cells the same normal times.
const (
	acrossKey = "same_instances_across"
	lenderKey = "same_instances_as"
)

func (d *declaration) parseAcross() error {
	n := d.at.field(acrossKey)
	if n == nil {
		return nil
	}
	for _, item := range n.items() {
		key, err := item.text()
		switch {
		case err != nil:
			return err
		case key == jobsKey:
			return item.errorf("%s: instances with different numbers of jobs cannot be the same", acrossKey)
		case !slices.Contains(d.grid.keys(), key):
			return item.errorf("%s: %w", acrossKey, param.Unknown("grid key", key, d.grid.keys()))
		case slices.Contains(d.across, key):
			return item.errorf("%s: lists %s twice", acrossKey, key)
		}
		d.across = append(d.across, key)
	}
	slices.Sort(d.across)
	return nil
}

func (d *declaration) findLender(studies map[string]*declaration) error {
	n := d.at.field(lenderKey)
	if n == nil {
		return nil
	}
	name, err := n.text()
	if err != nil {
		return err
	}
	lender, ok := studies[name]
	switch {
	case !ok:
		return n.errorf("%s: %w", lenderKey, param.Unknown("study", name, slices.Sorted(maps.Keys(studies))))
	case lender == d:
		return n.errorf("%s: must name another study", lenderKey)
	case lender.at.field(lenderKey) != nil:
		return n.errorf("%s: study %q has no instances of its own; name the study that draws them", lenderKey, name)
	}
	d.lender = lender
	return nil
}

func lendersFirst(declarations []*declaration) []*declaration {
	var own, borrowing []*declaration
	for _, d := range declarations {
		if d.lender == nil {
			own = append(own, d)
		} else {
			borrowing = append(borrowing, d)
		}
	}
	return append(own, borrowing...)
}

// drawAxes returns the axes on which a study's own instances depend.
func (d *declaration) drawAxes() grid {
	if d.files != nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(d.grid), func(a axis) bool { return slices.Contains(d.across, a.def.Name) })
}

// draw says which instances a cell has.
func (d *declaration) draw(cell param.Values) Draw {
	drawer := d
	if d.lender != nil {
		drawer = d.lender
	}
	values := param.Values{jobsKey: cell[jobsKey]}
	for _, axis := range drawer.drawAxes() {
		if key := axis.def.Name; len(axis.values) == 1 {
			values[key] = axis.values[0]
		} else {
			values[key] = cell[key]
		}
	}
	// Names that look the same must draw the same, however an editor stores their accents.
	return Draw{Study: norm.NFC.String(drawer.name), Values: values}
}

// borrowInstances takes over what the study leaves to its lender, and checks
// that each of its cells picks out instances that the lender has.
func (d *declaration) borrowInstances() error {
	lender := d.lender
	if n := d.at.field("files"); n != nil {
		return n.errorf("files cannot be given with %s", lenderKey)
	}
	d.files, d.times, d.replicates = lender.files, lender.times, lender.replicates
	if d.files != nil {
		return d.refuseWithFiles()
	}
	if _, ok := d.grid.find(jobsKey); !ok {
		jobs, _ := lender.grid.find(jobsKey)
		d.grid = d.grid.with(jobs)
	}
	for _, axis := range lender.drawAxes() {
		if err := d.checkBorrowedAxis(axis); err != nil {
			return err
		}
	}
	if err := d.checkBorrowedTimes(); err != nil {
		return err
	}
	return d.borrowReplicates()
}

func (d *declaration) checkBorrowedAxis(theirs axis) error {
	key, lender := theirs.def.Name, d.lender.name
	if key != jobsKey && len(theirs.values) == 1 {
		return nil // there is nothing to choose
	}
	ours, ok := d.grid.find(key)
	if !ok || slices.Contains(d.across, key) {
		return d.at.field(lenderKey).errorf(
			"%s: ambiguous, as study %q has other instances for each %s; choose with %[3]s in this study's grid, or add %[3]s to that study's %s",
			lenderKey, lender, key, acrossKey)
	}
	for _, value := range ours.values {
		if theirs.written[value] == nil {
			return ours.written[value].errorf("%s: study %q has no instances for %s, only for %s", key, lender, value, strings.Join(theirs.values, ", "))
		}
	}
	return nil
}

func (d *declaration) checkBorrowedTimes() error {
	n := d.at.field("times")
	if n == nil {
		return nil
	}
	times, err := parseTimes(n)
	if err == nil && times != d.times {
		return n.errorf("times: the instances come from study %q, whose times are %d to %d", d.lender.name, d.times.Min, d.times.Max)
	}
	return err
}

func (d *declaration) borrowReplicates() error {
	n := d.at.field("instances")
	if n == nil {
		return nil
	}
	var err error
	if d.replicates, err = n.integer(instancesDef); err == nil && d.replicates > d.lender.replicates {
		return n.errorf("instances: study %q has only %d in each cell", d.lender.name, d.lender.replicates)
	}
	return err
}
