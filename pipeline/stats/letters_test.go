package stats

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestGroupsShareALetterExactlyWhenTheyDoNotDiffer(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	for range 500 {
		k, chance := 1+rng.IntN(7), rng.Float64()
		alike, differ := newAlikeSets(make([]float64, k)), map[[2]int]bool{}
		for i, j := range pairs(k) {
			differ[[2]int{i, j}] = rng.Float64() < chance
			if differ[[2]int{i, j}] {
				alike.separate(i, j)
			}
		}
		for i, j := range pairs(k) {
			if strings.ContainsAny(alike.letters(i), alike.letters(j)) == differ[[2]int{i, j}] {
				t.Fatalf("groups %d and %d have %q and %q, given %v", i, j, alike.letters(i), alike.letters(j), differ)
			}
		}
		for i, j := range pairs(len(alike.sets)) {
			if a, b := alike.sets[i], alike.sets[j]; a&b == a || a&b == b {
				t.Fatalf("of the sets %b and %b, one holds the other", a, b)
			}
		}
	}
}

func TestSetsComeLowestFirst(t *testing.T) {
	got := analyse(t, referenceSample(t, "stats-skewed")).DSCFGroups
	if want := [][]string{{"A", "C"}, {"C", "D"}, {"E", "B"}}; !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestLettersGoOnPastZ(t *testing.T) {
	alike := newAlikeSets(make([]float64, maxPairedGroups))
	for i, j := range pairs(maxPairedGroups) {
		alike.separate(i, j)
	}
	if got := alike.letters(25) + " " + alike.letters(26); got != "z a2" {
		t.Errorf("got %q", got)
	}
}
