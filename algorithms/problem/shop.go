package problem

import (
	"fmt"
	"strconv"

	"learnshop/algorithms/shop"
)

// The largest shop.
const (
	ComponentLimit = 100
	StageLimit     = 100
)

// Shop is component machines that work side by side, each on its own part of
// every job, and then stages in series, of one machine each.
type Shop struct {
	Components int `json:"components"`
	Stages     int `json:"stages"`
}

// PaperShop returns two component machines and an assembly machine.
func PaperShop() Shop { return Shop{Components: 2, Stages: 1} }

// Machines counts the machines. The component machines come first wherever they are listed.
func (s Shop) Machines() int { return s.Components + s.Stages }

// Names returns m1, m2, ..., then s1, s2, ..., and for the last stage assembly.
func (s Shop) Names() []string {
	names := make([]string, 0, s.Machines())
	for m := range s.Components {
		names = append(names, "m"+strconv.Itoa(m+1))
	}
	for stage := 1; stage < s.Stages; stage++ {
		names = append(names, "s"+strconv.Itoa(stage))
	}
	if s.Stages > 0 {
		names = append(names, shop.Assembly.String())
	}
	return names
}

// Check returns an error unless the shop is within the limits.
func (s Shop) Check() error {
	switch {
	case s.Components < 1 || s.Components > ComponentLimit:
		return fmt.Errorf("a shop has 1 to %d component machines, not %d", ComponentLimit, s.Components)
	case s.Stages < 0 || s.Stages > StageLimit:
		return fmt.Errorf("a shop has 0 to %d stages, not %d", StageLimit, s.Stages)
	}
	return nil
}

func (s Shop) String() string {
	count := func(n int, noun string) string {
		if n != 1 {
			noun += "s"
		}
		return fmt.Sprintf("%d %s", n, noun)
	}
	return count(s.Components, "component machine") + " and " + count(s.Stages, "stage")
}
