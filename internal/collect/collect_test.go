package collect

import (
	"reflect"
	"slices"
	"strings"
	"testing"
)

func TestOperations(t *testing.T) {
	words := []string{"m2", "assembly", "m1", "m2"}
	length := func(word string) int { return len(word) }
	for name, c := range map[string]struct{ got, want any }{
		"Map":             {Map(words, length), []int{2, 8, 2, 2}},
		"Map of none":     {Map(nil, length), []int{}},
		"Indices":         {Indices(3), []int{0, 1, 2}},
		"Pick":            {Pick(words, []int{2, 0}), []string{"m1", "m2"}},
		"Flatten":         {Flatten([]string{"a b", "", "c"}, strings.Fields), []string{"a", "b", "c"}},
		"Flatten to none": {Flatten([]string{""}, strings.Fields), []string(nil)},
		"Filter":          {Filter(words, func(word string) bool { return word != "m2" }), []string{"assembly", "m1"}},
		"Filter to none":  {Filter(words, func(string) bool { return false }), []string(nil)},
		"Distinct":        {Distinct(words), []string{"m2", "assembly", "m1"}},
		"SortedSet":       {SortedSet(words), []string{"assembly", "m1", "m2"}},
		"Sum":             {Sum(words, length), 14},
		"GroupBy":         {GroupBy(words, length), map[int][]string{2: {"m2", "m1", "m2"}, 8: {"assembly"}}},
	} {
		if !reflect.DeepEqual(c.got, c.want) {
			t.Errorf("%s gives %#v, want %#v", name, c.got, c.want)
		}
	}
	if !slices.Equal(words, []string{"m2", "assembly", "m1", "m2"}) {
		t.Errorf("the argument became %q", words)
	}
}
