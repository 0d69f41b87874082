package param

import (
	"slices"
	"strings"
	"testing"
)

var (
	rules   = Def{Name: "rules", Kind: Subset, Choices: func() []string { return []string{"p3", "p10", "pair"} }}
	limit   = Def{Name: "limit", Kind: Integer, Range: AtLeast(0), Default: "1e8"}
	rate    = Def{Name: "rate", Range: Above(0).AtMost(1), Default: "1"}
	timeout = Def{Name: "timeout", Kind: Duration, Default: "0s"}
)

func TestParse(t *testing.T) {
	for _, c := range []struct {
		def        Def
		text, want string // want is the canonical form, or part of the error
		fails      bool
	}{
		{Def{}, "-.1", "-0.1", false},
		{Def{}, "−0.10", "-0.1", false},
		{Def{}, "-1e-05", "-1e-05", false},
		{Def{}, "-0.0", "0", false},
		{Def{}, "NaN", "must be a number", true},
		{Def{}, "0,5", "must be a number", true},
		{limit, "1e8", "100000000", false},
		{limit, "0.5", "whole number", true},
		{rate, "0", "above 0 and at most 1", true},
		{rules, "[pair, p10 p3]", "p3 p10 pair", false},
		{rules, "p3 p3", "twice", true},
		{rules, "piar", `did you mean "pair"`, true},
		{timeout, "1.5", "1.5s", false},
		{timeout, "-1s", "must be a duration", true},
		{Def{Kind: Boolean}, "TRUE", "true", false},
		{Def{Kind: Boolean}, "1", "true or false", true},
	} {
		got, err := c.def.Parse(c.text)
		if c.fails && (err == nil || !strings.Contains(err.Error(), c.want)) || !c.fails && (err != nil || got != c.want) {
			t.Errorf("%q gives %q, %v; want %q", c.text, got, err, c.want)
		}
	}
}

func TestResolve(t *testing.T) {
	defs := []Def{rules, limit, rate}
	values, err := Resolve(defs, Values{"rate": ".5"})
	if want := "limit=100000000; rate=0.5; rules="; err != nil || values.String() != want {
		t.Errorf("got %v, %v; want %s", values, err, want)
	}
	if _, err := Resolve(defs, Values{"limt": "1"}); err == nil || !strings.Contains(err.Error(), `did you mean "limit"`) {
		t.Errorf("got %v", err)
	}
}

func TestCompareNames(t *testing.T) {
	want := []string{"bnb", "p3", "p9", "p10", "p10a", "pair"}
	got := slices.Clone(want)
	slices.Reverse(got)
	slices.SortFunc(got, CompareNames)
	if !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}
