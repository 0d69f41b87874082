package dominance

import "learnshop/algorithms/shop"

// Node is a prefix of a sequence in the paper's problem. A search moves one Node
// through its tree with Push and Pop; rules only read it.
type Node struct {
	inst      *shop.Instance
	prefix    []int
	states    []shop.State // after each length of prefix
	scheduled []bool
	set       []byte // scheduled, as a key

	pair      Pair
	pairKnown bool
	memory    *memory // nil until the memory rule first asks
}

// NewNode returns the empty prefix.
func NewNode(inst *shop.Instance) *Node {
	n := inst.Len()
	return &Node{
		inst: inst, prefix: make([]int, 0, n), states: make([]shop.State, n+1),
		scheduled: make([]bool, n), set: make([]byte, (n+7)/8),
	}
}

// Instance returns the instance being searched.
func (n *Node) Instance() *shop.Instance { return n.inst }

// Prefix returns the scheduled jobs, in order. Do not modify it.
func (n *Node) Prefix() []int { return n.prefix }

// State returns the shop after the prefix. Do not modify it.
func (n *Node) State() *shop.State { return &n.states[len(n.prefix)] }

// Scheduled tells, by job, whether it is in the prefix. Do not modify it.
func (n *Node) Scheduled() []bool { return n.scheduled }

// Push appends a job to the prefix.
func (n *Node) Push(job int) {
	n.inst.Append(&n.states[len(n.prefix)+1], n.State(), job)
	n.prefix = append(n.prefix, job)
	n.toggle(job)
}

// Pop removes the last job of the prefix.
func (n *Node) Pop() {
	last := len(n.prefix) - 1
	n.toggle(n.prefix[last])
	n.prefix = n.prefix[:last]
}

func (n *Node) toggle(job int) {
	n.scheduled[job] = !n.scheduled[job]
	n.set[job/8] ^= 1 << (job % 8)
	n.pairKnown = false
}

// Expand tells the node that its children are about to be searched.
func (n *Node) Expand() {
	if n.memory != nil {
		n.memory.add(n.set, n.State().Finish[:])
	}
}

// LastPair compares the orders of the last two jobs, J then I, whichever comes
// first in the fixed order. It returns nil if there are not two.
func (n *Node) LastPair() *Pair {
	length := len(n.prefix)
	if length < 2 {
		return nil
	}
	var pair Pair
	pair.set(n.inst, n.states[length-2:length+1], n.prefix[length-1], n.prefix[length-2])
	return &pair
}

// inverted returns the last two jobs if they stand against the fixed order, or else nil.
func (n *Node) inverted() *Pair {
	if !n.pairKnown {
		n.findPair()
	}
	if n.pair.Before == nil {
		return nil
	}
	return &n.pair
}

// findPair is apart from inverted so that the rules after the first pay only for a test.
func (n *Node) findPair() {
	n.pairKnown, n.pair.Before = true, nil
	length := len(n.prefix)
	if length < 2 {
		return
	}
	i, j := n.prefix[length-1], n.prefix[length-2]
	if a, b := n.inst.Job(i), n.inst.Job(j); a.M1 < b.M1 || a.M1 == b.M1 && (a.M2 < b.M2 || a.M2 == b.M2 && i < j) {
		n.pair.set(n.inst, n.states[length-2:length+1], i, j)
	}
}

// Pair compares the two orders of adjacent jobs I and J after the same prefix.
type Pair struct {
	I, J   shop.Job
	Before *shop.State // after the prefix
	IJ, JI Order
}

// Order is what one order of a Pair gives, by machine.
type Order struct {
	First, Second [3]float64 // the actual times of its two jobs
	Finish        [3]float64 // when both are done
}

// set fills the pair from the states before J, after J, and after J then I.
func (p *Pair) set(inst *shop.Instance, states []shop.State, i, j int) {
	p.I, p.J, p.Before = inst.Job(i), inst.Job(j), &states[0]
	before, afterJ, first, second := p.Before, &states[1], &p.IJ.First, &p.IJ.Second
	for m := shop.M1; m <= shop.Assembly; m++ {
		curve, experience := inst.Curve(m), before.Experience[m]
		if factors, _ := curve.Table(); factors != nil { // the same products, without four calls
			timeI, timeJ, now := curve.Time(i), curve.Time(j), factors[int(experience)]
			first[m], second[m] = float64(timeI*now), float64(timeJ*factors[int(experience+curve.Gain(i))])
			p.JI.First[m], p.JI.Second[m] = float64(timeJ*now), float64(timeI*factors[int(afterJ.Experience[m])])
			continue
		}
		first[m] = curve.Actual(i, before.Position, experience)
		second[m] = curve.Actual(j, afterJ.Position, experience+curve.Gain(i))
		p.JI.First[m] = curve.Actual(j, before.Position, experience)
		p.JI.Second[m] = curve.Actual(i, afterJ.Position, afterJ.Experience[m])
	}
	// The arithmetic of Instance.Append, on the times that are already at hand.
	t1, t2, t3 := before.Finish[shop.M1], before.Finish[shop.M2], before.Finish[shop.Assembly]
	for _, actual := range [2]*[3]float64{first, second} {
		t1, t2 = t1+actual[shop.M1], t2+actual[shop.M2]
		t3 = shop.Later(shop.Later(t1, t2), t3) + actual[shop.Assembly]
	}
	p.IJ.Finish[shop.M1], p.IJ.Finish[shop.M2], p.IJ.Finish[shop.Assembly] = t1, t2, t3
	p.JI.Finish = states[2].Finish
}
