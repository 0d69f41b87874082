//go:build crosscheck

package check_test

import (
	"flag"
	"testing"

	"learnshop/algorithms/check"
)

var seeds = flag.Uint64("seeds", 3, "how many seeds each false claim is tried with")

// With -v, it logs the most cases that any seed needed, by which the search is tuned.
func TestCrossNarrowClaims(t *testing.T) {
	for _, c := range knownClaims(t, "claims.jsonl", "narrow.jsonl") {
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			effort, tries, most, sum := check.Thorough(), *seeds, 0, 0
			if c.Holds {
				effort.Conditions, tries = false, 1
			}
			var v check.Verdict
			for effort.Seed = 1; effort.Seed <= tries; effort.Seed++ {
				v = c.verdict(t, effort)
				if v.Finding != c.want() {
					t.Fatalf("seed %d: %v", effort.Seed, v)
				}
				most, sum = max(most, v.Tried), sum+v.Tried
			}
			t.Logf("%s: mean %d, at most %d cases; %s", c.Name, sum/int(tries), most, v.Summary())
		})
	}
}
