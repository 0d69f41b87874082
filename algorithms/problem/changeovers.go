package problem

import (
	"fmt"
	"math"

	"learnshop/algorithms/shop"
)

// First stands for the last family of a machine that has done no job yet.
const First = -1

// MaxChangeovers is the most entries of a Changeovers, which then take 64 MB.
const MaxChangeovers = 8_000_000

// Changeovers is the setup times that depend on a machine's last job: by
// machine, from one family of jobs to another. Where they go by pairs of jobs,
// each job is a family.
type Changeovers struct {
	Families []string // their names, by Job.Family

	times []float64 // by machine, from and to
}

// CheckChangeovers returns an error if so many families are past the limit.
func CheckChangeovers(machines, families int) error {
	if float64(machines)*float64(families+1)*float64(families) <= MaxChangeovers {
		return nil
	}
	most := int(math.Sqrt(MaxChangeovers/float64(machines)+0.25) - 0.5)
	return fmt.Errorf("changeovers between %d jobs or families are too many: the limit is %d million times in all, which allows %d in this shop",
		families, MaxChangeovers/1_000_000, most)
}

// NewChangeovers returns changeovers that are all 0.
func NewChangeovers(machines int, families []string) (*Changeovers, error) {
	if err := CheckChangeovers(machines, len(families)); err != nil {
		return nil, err
	}
	return &Changeovers{Families: families, times: make([]float64, machines*(len(families)+1)*len(families))}, nil
}

func (c *Changeovers) place(machine, from, to int) int {
	n := len(c.Families)
	return (machine*(n+1)+from-First)*n + to
}

// At returns a machine's changeover from a family, or from First, to a family.
func (c *Changeovers) At(machine, from, to int) float64 { return c.times[c.place(machine, from, to)] }

// Set changes what At returns. It must not be called once a Problem has c.
func (c *Changeovers) Set(machine, from, to int, time float64) {
	c.times[c.place(machine, from, to)] = time
}

// Numbers returns every time, by machine, from (First, then the families) and to. Do not modify it.
func (c *Changeovers) Numbers() []float64 { return c.times }

func (c *Changeovers) check(machines int) error {
	if n := len(c.Families); len(c.times) != machines*(n+1)*n {
		return fmt.Errorf("the changeovers were not made for %d machines and %d families", machines, n)
	}
	for _, time := range c.times {
		if err := checkTime("a changeover", time); err != nil {
			return err
		}
	}
	return nil
}

func checkTime(what string, time float64) error {
	if !(time >= 0 && time <= shop.MaxTime) {
		return fmt.Errorf("%s must be between 0 and %g, not %v", what, shop.MaxTime, time)
	}
	return nil
}

// Setup returns how long a machine is set up for a job, if its last job was of
// that family: the job's own setup plus the changeover. An operation of time 0 has none.
func (p *Problem) Setup(machine, lastFamily, job int) (setup float64) {
	j := &p.jobs[job]
	if j.Times[machine] == 0 {
		return 0
	}
	if j.Setups != nil {
		setup = j.Setups[machine]
	}
	if p.changeovers != nil {
		setup += p.changeovers.At(machine, lastFamily, j.Family)
	}
	return setup
}

// LeastSetup returns the shortest Setup that a job can have on a machine, as the first job or after any other.
func (p *Problem) LeastSetup(machine, job int) float64 {
	least := p.Setup(machine, First, job)
	if p.changeovers == nil {
		return least
	}
	for other := range p.jobs {
		if other != job && p.jobs[other].Times[machine] > 0 {
			least = min(least, p.Setup(machine, p.jobs[other].Family, job))
		}
	}
	return least
}
