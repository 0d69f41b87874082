package jobfile

import (
	"fmt"
	"strings"

	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
)

// families are what a changeover table can name.
type families struct {
	names []string // in the order of their first jobs
	index map[string]int
	ofJob []int
}

// newFamilies takes each job's family.
func newFamilies(labels []string) families {
	fs := families{index: map[string]int{}}
	for _, label := range labels {
		if _, known := fs.index[label]; !known {
			fs.index[label], fs.names = len(fs.names), append(fs.names, label)
		}
		fs.ofJob = append(fs.ofJob, fs.index[label])
	}
	return fs
}

func (fs families) find(name string) (family int, ok bool) {
	family, ok = fs.index[name]
	if ok {
		return family, true
	}
	if whole := withoutPoint(name); whole != name {
		family, ok = fs.index[whole]
	} else if withoutPoint(name+".0") == name {
		family, ok = fs.index[name+".0"]
	}
	return family, ok
}

// withoutPoint turns 3.0 into 3, since pandas writes a column with empty cells that way.
func withoutPoint(label string) string {
	if whole, found := strings.CutSuffix(label, ".0"); found && whole != "" && strings.Trim(whole, "0123456789") == "" {
		return whole
	}
	return label
}

// changeovers are a file's, or why it has none.
type changeovers struct {
	times    *problem.Changeovers
	families []int // by job
	notes    []string
	err      error
}

// addChangeovers gives data those between families, unless a model reads that column.
func (f *File) addChangeovers(data *problem.Data, modelReads []string) (notes []string, err error) {
	column, chosen := f.extra(familyColumn), f.byFamily
	taken := column != nil && f.isAmong(column, modelReads)
	if chosen == nil || taken && f.byJob != nil {
		chosen = f.byJob
	}
	switch {
	case chosen == nil && column != nil && !taken:
		return []string{fmt.Sprintf("%s: the column %q is not used without a table of changeovers, from --setups",
			f.Path, column.title)}, nil
	case chosen == nil:
		return nil, nil
	case chosen.err != nil && taken:
		return nil, fmt.Errorf("%w; the model reads the column %q, so it is the model's alone: give the model a copy under another name",
			chosen.err, column.title)
	case chosen.err != nil:
		return nil, chosen.err
	}
	data.Changeovers = chosen.times
	for j, family := range chosen.families {
		data.Jobs[j].Family = family
	}
	return chosen.notes, nil
}

// someOf lists names within a message of readable length.
func someOf(names []string) string {
	const most = 12
	if len(names) <= most {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(names[:most-2], ", "), len(names)-most+2)
}

// unknown is [param.Unknown] for names that may be thousands.
func unknown(what, name string, known []string) error {
	if closest, ok := param.Closest(name, known); ok {
		return fmt.Errorf("unknown %s %q; did you mean %q? (known: %s)", what, name, closest, someOf(known))
	}
	return fmt.Errorf("unknown %s %q (known: %s)", what, name, someOf(known))
}
