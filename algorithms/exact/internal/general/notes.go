package general

import (
	"fmt"
	"strings"
)

const plainSearch = "the bounds are off, and one order of a set of jobs dominates another " +
	"only if it leaves the machines in the same state"

// notes says what the objective and the models rule out.
func (m *model) notes() (notes []string) {
	if unknown := m.Features().Beyond(dominanceSupports); unknown != 0 {
		return []string{fmt.Sprintf("the search has no shortcuts for %v: %s", unknown, plainSearch)}
	}
	if !m.bounded {
		return []string{"the objective is not known to be regular, so finishing earlier may cost more, " +
			"though every operation still starts as early as it can: " + plainSearch}
	}
	note := func(format string, applies func(*machine) bool) {
		var names []string
		for number, name := range m.Shop().Names() {
			if applies(&m.machines[number]) {
				names = append(names, name)
			}
		}
		switch len(names) {
		case 0:
		case len(m.machines):
			notes = append(notes, fmt.Sprintf(format, "every machine"))
		default:
			notes = append(notes, fmt.Sprintf(format, strings.Join(names, ", ")))
		}
	}
	note("under the model on %s, finishing earlier may be worse, "+
		"so one order of a set of jobs dominates another only if it leaves the machines in the same state",
		func(mc *machine) bool { return !mc.orderly })
	note("on %s, experience depends on the order, "+
		"so one order of a set of jobs dominates another only if it gives the same experience",
		func(mc *machine) bool {
			// Without waiting, a fading machine has the plain sum.
			return mc.orderly && mc.learns && !mc.exact() && mc.law != selfPaced && mc.law != fading && (mc.curve != nil || !mc.slows)
		})
	if m.byPath && !m.twoEnded && supports(m.Problem, backSupports) {
		note("the search from the back is off: on %s, the set of earlier jobs does not settle a job's time",
			func(mc *machine) bool { return !mc.exact() && mc.law != fading })
	}
	note("the shortest-first bound is not known to hold for the model on %s, so a weaker one replaces it",
		func(mc *machine) bool { return mc.law == floored || mc.law == falling })
	return notes
}
