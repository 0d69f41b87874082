package check

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"learnshop/algorithms/check/internal/climb"
	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
	"learnshop/internal/console"
)

// Refutation is a counterexample to a claim. Its jobs are called J1, J2 and so on.
type Refutation struct {
	Data problem.Data
	Kind problem.Kind
	// Order shows the fault: it is the one that the rule favours, or one below
	// the bound. It is the listed order, unless the fault depends on the jobs'
	// numbers. It is nil if rules together prune every order.
	Order  []int
	Prefix int   // how many jobs of Order come before the claim is made
	Better []int // the order that beats Order; nil for a bound
	// Claimed is the value of Order, and Actual that of Better; or they are the bound and the value of Order.
	Claimed, Actual float64

	columns []climb.Column
}

// refutation numbers the jobs in the order that shows the fault, if that keeps it.
func (c *claim) refutation(s *climb.Sample) *Refutation {
	read := func(s *climb.Sample) (*Refutation, bool) {
		var r climb.Reading
		c.judge(&c.space, s, false, &r)
		found := &Refutation{
			Data: c.space.Data(s), Kind: c.kind, Order: r.Favoured, Prefix: s.Prefix, Better: slices.Clone(c.rival),
			Claimed: r.Claimed, Actual: r.Actual, columns: c.space.Columns,
		}
		if c.isBound {
			found.Order, found.Better = found.Better, nil
		}
		if c.ask == nil {
			found.Prefix = 0
		}
		return found, r.Refutes
	}
	found, _ := read(s)
	if listed, refutes := read(c.space.Renumbered(s, found.Order)); refutes && slices.IsSorted(listed.Order) {
		return listed
	}
	return found
}

// Labels returns an order as its jobs' names, with a separator between them.
func Labels(order []int, separator string) string {
	labels := make([]string, len(order))
	for k, job := range order {
		labels[k] = "J" + strconv.Itoa(job+1)
	}
	return strings.Join(labels, separator)
}

func (r *Refutation) names() (names []string) {
	for _, column := range r.columns {
		names = append(names, column.Name)
	}
	return names
}

// cells returns a job's numbers in full, in the order of the columns.
func (r *Refutation) cells(j int) (cells []string) {
	job := &r.Data.Jobs[j]
	numbers := map[climb.Role][]float64{climb.Time: job.Times, climb.Setup: job.Setups, climb.Release: {job.Release}}
	for _, column := range r.columns {
		value, _ := job.Value(column.Name)
		if left := numbers[column.Role]; len(left) > 0 {
			value, numbers[column.Role] = left[0], left[1:]
		}
		if column.Role == climb.Family {
			cells = append(cells, r.Data.Changeovers.Families[job.Family])
		} else {
			cells = append(cells, param.FormatNumber(value))
		}
	}
	return cells
}

// Columns names the numbers of Jobs: "m1, m2, assembly".
func (r *Refutation) Columns() string { return strings.Join(r.names(), ", ") }

// Jobs gives the instance on one line: "(2, 1, 1), (1, 1, 1)".
func (r *Refutation) Jobs() string {
	var jobs []string
	for j := range r.Data.Jobs {
		jobs = append(jobs, "("+strings.Join(r.cells(j), ", ")+")")
	}
	text := strings.Join(jobs, ", ")
	for _, row := range r.changeovers() {
		text += fmt.Sprintf("; on %s from %s to %s, %s", row[0], row[1], row[2], row[3])
	}
	return text
}

// changeovers returns the machine, both families and the time of each that is not 0.
func (r *Refutation) changeovers() (rows [][]string) {
	table := r.Data.Changeovers
	if table == nil {
		return nil
	}
	inUse := func(family int) bool {
		return family == problem.First ||
			slices.ContainsFunc(r.Data.Jobs, func(job problem.Job) bool { return job.Family == family })
	}
	for m, machine := range r.Data.Shop.Names() {
		for from, before := range append([]string{"the start"}, table.Families...) {
			for to, after := range table.Families {
				if time := table.At(m, from+problem.First, to); time != 0 && inUse(from+problem.First) && inUse(to) {
					rows = append(rows, []string{machine, before, after, param.FormatNumber(time)})
				}
			}
		}
	}
	return rows
}

// HasZeros reports whether a time or a weight is 0. Those are tried only after other numbers have refuted nothing.
func (r *Refutation) HasZeros() bool {
	return slices.ContainsFunc(r.Data.Jobs, func(job problem.Job) bool {
		return job.Weight == 0 || slices.Contains(job.Times, 0)
	})
}

// number gives a value with enough decimals to show the fault in two digits.
func (r *Refutation) number(value float64) string {
	decimals := 3
	for excess := (r.Claimed - r.Actual) * 1e3; excess < 10 && decimals < 20; excess *= 10 {
		decimals++
	}
	return strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(value, 'f', decimals, 64), "0"), ".")
}

// fault says what is wrong, for a claim of this kind.
func (r *Refutation) fault(kind string) string {
	where, rest := "at the start", r.Order[min(r.Prefix, len(r.Order)):]
	if r.Prefix > 0 {
		where = "after " + Labels(r.Order[:r.Prefix], " ")
	}
	worse := fmt.Sprintf("%s gives %s", Labels(r.Order, " "), r.number(r.Claimed))
	better := fmt.Sprintf("%s gives %s", Labels(r.Better, " "), r.number(r.Actual))
	switch {
	case kind == "bound":
		return fmt.Sprintf("%s the bound is %s, but %s gives %s",
			where, r.number(r.Claimed), Labels(r.Order, " "), r.number(r.Actual))
	case kind == "interchange":
		return fmt.Sprintf("the condition holds %s for i = J%d and j = J%d, but %s and %s",
			where, rest[0]+1, rest[1]+1, worse, better)
	case kind == "complete":
		return fmt.Sprintf("the condition holds %s, but the rule's order %s and %s", where, worse, better)
	case math.IsInf(r.Claimed, 1):
		return "the rules prune every order, though " + better
	}
	return fmt.Sprintf("the search with these rules ends where %s, but %s", worse, better)
}

// tables gives the jobs, and then the orders side by side.
func (r *Refutation) tables() string {
	rows := [][]string{append([]string{"job"}, r.names()...)}
	for j := range r.Data.Jobs {
		rows = append(rows, append([]string{Labels([]int{j}, "")}, r.cells(j)...))
	}
	text := console.Table("l"+strings.Repeat("r", len(r.columns)), rows)
	if changeovers := r.changeovers(); changeovers != nil {
		text += "\n" + console.Table("lllr", append([][]string{{"changeover on", "from", "to", "time"}}, changeovers...))
	}
	align, rows := "", make([][]string, 1+len(r.Data.Jobs))
	for _, order := range [][]int{r.Order, r.Better} {
		if len(order) == 0 {
			continue
		}
		for k, row := range r.schedule(order) {
			if align != "" {
				row[0] = "|  " + row[0]
			}
			rows[k] = append(rows[k], row...)
		}
		align += "l" + strings.Repeat("r", r.Data.Shop.Machines()+1)
	}
	return text + "\nWhen each job leaves each machine, and the objective's value so far:\n" + console.Table(align, rows)
}

func (r *Refutation) schedule(order []int) [][]string {
	rows := [][]string{slices.Concat([]string{"job"}, r.Data.Shop.Names(), []string{"value"})}
	p, _ := problem.Plain(r.Data, r.Kind) // the search has built it
	state := p.NewState()
	for _, job := range order {
		p.Append(&state, &state, job)
		row := []string{Labels([]int{job}, "")}
		for _, finish := range state.Finish {
			row = append(row, r.number(finish))
		}
		rows = append(rows, append(row, r.number(state.Value)))
	}
	return rows
}

// Summary gives the verdict in one sentence, without a capital or a full stop.
func (v Verdict) Summary() string {
	switch v.Finding {
	case Refuted:
		jobs := "1 job"
		if count := len(v.Counterexample.Data.Jobs); count > 1 {
			jobs = fmt.Sprintf("%d jobs", count)
		}
		return fmt.Sprintf("refuted with %s: %s", jobs, v.Counterexample.fault(v.Kind))
	case NeverApplied:
		return fmt.Sprintf("never applied in %d cases of up to %d jobs, so nothing was tested", v.Tried, v.Jobs)
	}
	return fmt.Sprintf("not refuted: it applied in %d of %d cases of up to %d jobs, which is no proof",
		v.Applied, v.Tried, v.Jobs)
}

// String gives the Summary, and then the counterexample or the conditions that seem unnecessary.
func (v Verdict) String() string {
	text := v.Summary() + "\n"
	if v.Counterexample != nil {
		text += "\n" + v.Counterexample.tables()
	}
	if len(v.Unneeded) == 1 {
		text += "\nThis condition seems unnecessary, as the claim was not refuted without it:\n"
	} else if len(v.Unneeded) > 1 {
		text += "\nEach of these conditions seems unnecessary while the others stay, as the claim was not refuted without it:\n"
	}
	for _, condition := range v.Unneeded {
		text += "  " + strings.Join(strings.Fields(condition), " ") + "\n"
	}
	return text
}
