package check_test

import (
	"testing"

	"learnshop/algorithms/check"
)

// A claim that stands takes the whole effort.
func BenchmarkStandingClaim(b *testing.B) {
	for _, c := range knownClaims(b, "claims.jsonl") {
		if c.Holds {
			b.Run(c.Name, func(b *testing.B) {
				for b.Loop() {
					c.verdict(b, check.Quick())
				}
			})
		}
	}
}
