package stats

import (
	"encoding/json"
	"math"

	"learnshop/internal/collect"
)

// Group describes one group of an analysis.
type Group struct {
	Name string `json:"name"`
	Summary
	// Infinite counts the infinite values. With any, the parts of Summary that
	// they reach are infinite or NaN, and null in JSON.
	Infinite int `json:"infinite,omitempty"`
	// MeanRank is among all observations; the lowest value has rank 1.
	MeanRank float64 `json:"mean_rank"`
	// Letters name the DSCFGroups it is in: groups that share no letter differ.
	Letters string `json:"letters"`
	// BlockRank and BlockLetters are the same within blocks, by the Wilcoxon tests.
	BlockRank    float64 `json:"block_rank,omitempty"`
	BlockLetters string  `json:"block_letters,omitempty"`
}

func describe(name string, values []float64) Group {
	return Group{Name: name, Summary: Summarise(values), Infinite: len(collect.Filter(values, infinite))}
}

// MarshalJSON writes null for a number that JSON cannot hold.
func (g Group) MarshalJSON() ([]byte, error) {
	type plain Group
	if g.Infinite == 0 {
		return json.Marshal(plain(g))
	}
	finite := func(value float64) *float64 {
		if infinite(value) || math.IsNaN(value) {
			return nil
		}
		return &value
	}
	return json.Marshal(struct {
		plain
		Mean   *float64 `json:"mean"`
		SD     *float64 `json:"sd"`
		Min    *float64 `json:"min"`
		Q1     *float64 `json:"q1"`
		Median *float64 `json:"median"`
		Q3     *float64 `json:"q3"`
		Max    *float64 `json:"max"`
	}{plain(g), nil, nil, finite(g.Min), finite(g.Q1), finite(g.Median), finite(g.Q3), finite(g.Max)})
}
