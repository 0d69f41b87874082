package dominance

import (
	"learnshop/algorithms/learning"
	"learnshop/algorithms/shop"
)

// Properties 3 to 9 are reconstructed from the paper's proofs. Each shows that
// "I then J" ends no later on any machine. They differ in what the assembly of
// J waits for, and mirror each other between M1 and M2.
func init() {
	property := func(name, doc string, holds func(*Pair) bool) Rule {
		return Rule{Name: name, Doc: doc, Needs: shop.Everywhere(learning.ShortestFirst), Interchange: func(p *Pair) bool {
			// With shorter parts first, Lemma 2 settles both component machines.
			return p.I.M1 <= p.J.M1 && p.I.M2 <= p.J.M2 && holds(p)
		}}
	}
	Register(property("p3", "J waits for its own M1 part, and its assembly is no longer than I's", lateOwnPart(shop.M1)))
	Register(property("p4", "as p3, on M2", lateOwnPart(shop.M2)))
	Register(property("p5", "the assembly machine never waits, and I's assembly is no longer than J's", busyAssembly))
	Register(property("p6", "I waits for its M1 part, and its earlier start pays for its longer assembly",
		earlierStartPays(shop.M1)))
	Register(property("p7", "as p6, on M2", earlierStartPays(shop.M2)))
	Register(property("p8", "I waits for its M1 part, and its assembly is no longer than J's", earlierAndShorter(shop.M1)))
	Register(property("p9", "as p8, on M2", earlierAndShorter(shop.M2)))
}

// lateOwnPart: the part is ready no later (Lemma 2) and the last assembly is no longer (Lemma 1).
func lateOwnPart(m shop.Machine) func(*Pair) bool {
	return func(p *Pair) bool { return p.I.Assembly >= p.J.Assembly && p.decides(p.IJ.Finish[m]) }
}

// busyAssembly: the two assemblies start as early as they can, in their faster order (Lemma 2).
func busyAssembly(p *Pair) bool {
	return p.I.Assembly <= p.J.Assembly && p.decides(p.Before.Finish[shop.Assembly]+p.IJ.First[shop.Assembly])
}

// earlierStartPays: the assemblies are in their slower order, but start earlier by at least that loss.
func earlierStartPays(m shop.Machine) func(*Pair) bool {
	return func(p *Pair) bool {
		const a = shop.Assembly
		loss := (p.IJ.First[a] + p.IJ.Second[a]) - (p.JI.First[a] + p.JI.Second[a])
		return p.I.Assembly > p.J.Assembly && p.JI.First[m]-p.IJ.First[m] >= loss && p.decides(p.firstAssembled(m))
	}
}

// earlierAndShorter: the assemblies start no later, and in their faster order (Lemma 2).
func earlierAndShorter(m shop.Machine) func(*Pair) bool {
	return func(p *Pair) bool { return p.I.Assembly <= p.J.Assembly && p.decides(p.firstAssembled(m)) }
}

// firstAssembled is when I would be assembled if only its part from machine m held it up.
func (p *Pair) firstAssembled(m shop.Machine) float64 {
	return p.Before.Finish[m] + p.IJ.First[m] + p.IJ.First[shop.Assembly]
}

// decides reports whether the assembly of J, in "I then J", starts at this
// time: whether it is the latest of the five that J can wait for.
func (p *Pair) decides(start float64) bool {
	return start >= p.IJ.Finish[shop.M1] && start >= p.IJ.Finish[shop.M2] &&
		start >= p.firstAssembled(shop.M1) && start >= p.firstAssembled(shop.M2) &&
		start >= p.Before.Finish[shop.Assembly]+p.IJ.First[shop.Assembly]
}
