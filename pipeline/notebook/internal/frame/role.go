package frame

import (
	"slices"

	"learnshop/internal/collect"
)

// Role says how far a column takes part in steps that do not name it. A
// notebook written before a built-in column existed must run as if it did not.
type Role int

const (
	// Plain is any column that a notebook makes, and the original built-in ones.
	Plain Role = iota
	// Latent is a later built-in column. It can be read by name, but no step
	// matches on it or shows it, and it gives way to any other of its name.
	Latent
	// Chosen is a Latent column that the notebook has selected or grouped by.
	Chosen
	// Carried is the engine's own, which a notebook never sees.
	Carried
)

// As returns the column in another role.
func (c Column) As(role Role) Column {
	c.Role = role
	return c
}

func (c Column) hidden() bool { return c.Role == Latent || c.Role == Carried }

// chosen returns the column as it is once the notebook has named it.
func (c Column) chosen() Column {
	if c.Role == Latent {
		c.Role = Chosen
	}
	return c
}

// WithLatent adds columns as Latent ones.
func (f Frame) WithLatent(columns ...Column) Frame {
	return f.With(collect.Map(columns, func(c Column) Column { return c.As(Latent) })...)
}

// Shown returns the frame without its Latent and Carried columns.
func (f Frame) Shown() Frame { return f.keep(func(c Column) bool { return !c.hidden() }) }

// Carried returns the Carried columns.
func (f Frame) Carried() []Column {
	return f.keep(func(c Column) bool { return c.Role == Carried }).columns
}

func (f Frame) keep(wanted func(Column) bool) Frame {
	f.columns = slices.DeleteFunc(slices.Clone(f.columns), func(c Column) bool { return !wanted(c) })
	return f
}

// Shared returns the columns on which a join matches unless it is told.
func (f Frame) Shared(right Frame) (names []string) {
	for _, theirs := range right.columns {
		if !f.Has(theirs.Name) {
			continue
		}
		ours := f.Get(theirs.Name)
		if ours.Role == Chosen || theirs.Role == Chosen || !ours.hidden() && !theirs.hidden() {
			names = append(names, theirs.Name)
		}
	}
	return names
}

// The Carried columns say where a row comes from, whatever the notebook has selected.
const (
	InstanceOfRow = "(instance)" // numbers the instances that have repeats, or the units of a cluster step
	RepeatOfRow   = "(repeat)"   // missing in a study without repeats
	RunOfRow      = "(run)"      // the row of the results, if there are improvements
)

// Inherited returns each Carried column with a row per group: its value where
// the group has only one, and else missing.
func (g Grouped) Inherited() []Column {
	return collect.Map(g.Carried(), func(c Column) Column {
		return Deferred(c.Name, c.Kind, func() Column {
			return c.Take(collect.Map(g.Groups, func(rows []int) int {
				if len(rows) == 0 || slices.ContainsFunc(rows, func(row int) bool { return c.Number(row) != c.Number(rows[0]) }) {
					return NoRow
				}
				return rows[0]
			}))
		}).As(Carried)
	})
}
