package spec

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/problem"
)

func firstCell(t *testing.T, lines ...string) *Cell {
	t.Helper()
	return mustParse(t, oneStudy(lines...)).Studies[0].Cells[0]
}

func TestTheNarrowestScopeWins(t *testing.T) {
	const shop = "shop: {components: 3, stages: 2}"
	for want, lines := range map[string][]string{
		"-0.3 -0.2 -0.2 -0.1 0": {"model: position", "grid: {jobs: 4, index: -0.1, components.index: -0.2, m1.index: -0.3, assembly.index: 0}"},
		"-0.5 -0.3 -0.5 0 0":    {"model: {use: position, index: -0.5}", "grid: {jobs: 4, m2.index: -0.3, stages.index: 0}"},
		"-0.5 -0.2 -0.2  -0.1":  {"model: {m1: {use: position, index: -0.5}, components: position, s1: none, stages: sum-of-times}", "grid: {jobs: 4, components.index: -0.2}"},
	} {
		var indices []string
		for _, choice := range firstCell(t, append(lines, shop)...).Machines {
			indices = append(indices, choice.Params["index"])
		}
		if got := strings.Join(indices, " "); got != want {
			t.Errorf("%q gives the indices %s, want %s", lines, got, want)
		}
	}
	times := firstCell(t, shop, "times: {min: 2, max: 50, stages: {max: 9}, assembly: {min: 20}, m2: {min: 0, max: 1}}").Ranges.Times
	if want := []Times{{2, 50}, {0, 1}, {2, 50}, {2, 9}, {20, 50}}; !slices.Equal(times, want) {
		t.Errorf("times %v, want %v", times, want)
	}
}

// Each of these names had no meaning of its own in a formula or a grid when specs were first released.
func TestAParameterKeepsItsNameWhateverElseHasIt(t *testing.T) {
	for name := range strings.FieldsSeq(`start idle actual experience value objective repeat repeats budget due weight job machines
		components stages range tardiness correlation stream shop m1 s1 assembly
		release setups family families by evaluations cpu_seconds best_known start_from C sum abs bound_root`) {
		formula := `model: {formula: "1 + r * ` + name + `"`
		for _, lines := range [][]string{{formula + ", " + name + ": 3}"}, {formula + "}", "grid: {jobs: 5, " + name + ": 3}", "times: {max: 9}"}} {
			s := mustParse(t, withSecond(oneStudy(append(lines, "algorithms: [bnb, igls1]")...), "same_instances_as: first"))
			own, borrowed := s.Studies[0].Cells[0], s.Studies[1].Cells[0]
			if factor := own.models[0].Factor(learning.Step{Position: 2}); factor != 7 {
				t.Errorf("%q gives the factor %v, want 7", lines, factor)
			}
			for _, cell := range []*Cell{own, borrowed} {
				if cell.Shop != problem.PaperShop() || cell.Ranges.Due != nil || cell.Ranges.Correlation != 0 || cell.Budget != 0 || cell.Evaluations != 0 || cell.Kind().Has != 0 {
					t.Errorf("%q gives %+v", lines, cell)
				}
			}
			checkResolvedForm(t, s)
		}
	}
}

func TestBudgets(t *testing.T) {
	for text, want := range map[string]time.Duration{
		"2": 2 * time.Second, "1m30s": 90 * time.Second, "0.0005 * jobs * machines": 15 * time.Millisecond,
		"max(0.1, components / 8) + stages": 2500 * time.Millisecond, "index * -3": 300 * time.Millisecond,
	} {
		if got := firstCell(t, "budget: "+text, "shop: {components: 4, stages: 2}", "grid: {jobs: 5, index: -0.1}").Budget; got != want {
			t.Errorf("%s gives %v, want %v", text, got, want)
		}
	}
}

func TestAlgorithmKeysAreThoseOverSharedInstances(t *testing.T) {
	const grid = "grid: {jobs: [8, 9], index: [-0.1, -0.2], destroy: [2, 3], temperature: [0, 1], iterations: 5}"
	inFolder(t, map[string]string{"a.csv": twoJobs})
	for text, want := range map[string]string{
		oneStudy(grid, "algorithms: igls1"): "[]",
		oneStudy(grid, "algorithms: igls1", "same_instances_across: [index, destroy, iterations]"):                       "[destroy]",
		oneStudy(grid, "algorithms: igls1", "same_instances_across: [destroy]", "model: {formula: destroy + r ^ index}"): "[]",
		oneStudy("files: a.csv", "grid: {index: [0, -1], cooling: [0.5, 0.9]}", "algorithms: csa"):                       "[cooling]",
		withSecond(oneStudy(), "same_instances_as: first", "grid: {time_limit: [1, 2], pace: [1, 2]}", "budget: pace"):   "[pace time_limit]",
	} {
		studies := mustParse(t, text).Studies
		if got := fmt.Sprint(studies[len(studies)-1].AlgorithmKeys); got != want {
			t.Errorf("%s\ngives %s, want %s", text, got, want)
		}
	}
}

func TestCopiesOfAnAlgorithmGetANote(t *testing.T) {
	wantNotes(t, mustParse(t, oneStudy("algorithms:", "  - {name: a, use: csa}", "  - {name: b, use: csa}")), `test.yaml:6: "a" and "b" have the same algorithm, parameters and seeds`)
	for _, other := range []string{"use: csa, stream: 2", "use: csa, stream: csa", "use: csa, moves: 7", "use: igls1"} {
		wantNotes(t, mustParse(t, oneStudy("algorithms: [csa, {name: b, "+other+"}]")))
	}
	wantNotes(t, mustParse(t, oneStudy("grid: {jobs: 5, destroy: [2, 3]}", "algorithms: [igls1, {name: b, use: igls1, destroy: 2}]")))
}

// A released spec may have any other name as a grid key, for a formula or a program. If one of
// these algorithms gains a parameter, keep such a key from it, as leaveStartKey does.
func TestReleasedAlgorithmsTakeNoFurtherGridKeys(t *testing.T) {
	released := strings.Fields(`bnb.bound bnb.credit bnb.incumbent bnb.node_limit bnb.rules csa.cooling csa.evaluation
		csa.final_temperature csa.initial_temperature csa.moves exact.memory_mb exact.node_limit
		igls.destroy igls.evaluation igls.iterations igls.temperature ils.steps neh.evaluation`)
	for name := range strings.FieldsSeq("bnb csa edd enumerate exact igls1 igls2 igls3 igls4 ils johnson neh") {
		for _, def := range findAlgorithm(new(loader).parseYAML(name)).defs {
			if def.Name != startKey && def.Name != "time_limit" && !slices.Contains(released, strings.TrimRight(name, "1234")+"."+def.Name) {
				t.Errorf("%s takes %s, which it did not in the release", name, def.Name)
			}
		}
	}
}

func TestEveryCellsModelIsTried(t *testing.T) {
	_, err := Parse("test.yaml", []byte(oneStudy("shop: {components: 5, stages: 5}", "model: {components: none, stages: none, s4: {formula: 200 - k * r}}",
		"grid: {jobs: 4, k: "+series(60)+"}")))
	wantError(t, err, "(k=50)")
	wantError(t, err, "factor 0 on s4")
}
