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
	// byNumber finds the family 3 as 3.0, which pandas writes in a column with
	// empty cells. It holds -1 for a number that two families spell.
	byNumber map[float64]int
}

// newFamilies takes each job's family.
func newFamilies(labels []string) families {
	fs := families{index: map[string]int{}, byNumber: map[float64]int{}}
	for _, label := range labels {
		if _, known := fs.index[label]; !known {
			fs.add(label)
		}
		fs.ofJob = append(fs.ofJob, fs.index[label])
	}
	return fs
}

func (fs *families) add(name string) {
	family := len(fs.names)
	fs.names, fs.index[name] = append(fs.names, name), family
	if number, err := param.ParseNumber(name); err == nil {
		if _, taken := fs.byNumber[number]; taken {
			family = -1
		}
		fs.byNumber[number] = family
	}
}

func (fs *families) find(name string) (family int, ok bool) {
	family, ok = fs.index[name]
	if ok || !strings.HasSuffix(name, ".0") {
		return family, ok
	}
	number, err := param.ParseNumber(name)
	family, ok = fs.byNumber[number]
	return family, err == nil && ok && family >= 0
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
		return []string{fmt.Sprintf("%s: the column %q is not used without a table of changeovers, from --setups", f.Path, column.title)}, nil
	case chosen == nil:
		return nil, nil
	case chosen.err != nil && taken:
		return nil, fmt.Errorf("%w; the model reads the column %q, so it is the model's alone: give the model a copy under another name", chosen.err, column.title)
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
