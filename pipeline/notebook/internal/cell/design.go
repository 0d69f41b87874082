package cell

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/stat"

	"learnshop/algorithms/shop"
	"learnshop/internal/collect"
	"learnshop/pipeline/notebook/internal/formula"
	"learnshop/pipeline/notebook/internal/frame"
	"learnshop/pipeline/notebook/internal/query"
	"learnshop/pipeline/stats"
)

// design holds the columns of a test, for every row of its query.
type design struct {
	values    []float64
	groups    []string
	order     []string     // of the groups
	units     []int        // nil if each row is an observation of its own
	instances frame.Column // without units, the rows of one of these are one observation
	factors   []stats.Factor
	faults    frame.Column // true or any text, in the row of a run that went wrong
}

func (t *test) design(scope formula.Scope, rows frame.Frame) (design, error) {
	values, valuesErr := t.value.numbers(rows)
	compared, compareErr := t.compare.in(rows)
	unit, unitErr := t.unit.in(scope, rows)
	factors, factorsErr := t.factors.in(scope, rows)
	faults, faultsErr := t.faults.in(rows)
	if err := cmp.Or(valuesErr, compareErr, unitErr, factorsErr, faultsErr); err != nil {
		return design{}, err
	}
	d := design{values: values, groups: compared.Texts(), order: rows.Split(compared).Heads().Get(compared.Name).Texts()}
	d.instances, d.faults = rows.Get(frame.InstanceOfRow), faults
	for row, value := range values {
		if math.IsNaN(value) && d.faulty(row) {
			values[row] = math.Inf(1)
		}
	}
	if len(unit) > 0 {
		d.units = rows.Split(unit...).Membership()
	}
	d.factors = collect.Map(factors, query.Factor)
	return d, nil
}

func (d design) faulty(row int) bool { return !d.faults.Missing(row) && d.faults.Number(row) != 0 }

// faultyGroups names the compared groups that have a fault among the rows.
func (d design) faultyGroups(rows []int) []string {
	return collect.Distinct(collect.Pick(d.groups, collect.Filter(rows, d.faulty)))
}

// observations splits the rows that have a value by unit and compared group.
func (d design) observations(rows []int) [][]int {
	type key struct {
		unit  int
		group string
	}
	var observations [][]int
	places := map[key]int{}
	for _, row := range rows {
		if math.IsNaN(d.values[row]) || d.groups[row] == "" {
			continue
		}
		k := key{row, d.groups[row]}
		if d.units != nil {
			k.unit = d.units[row]
		} else if !d.instances.Missing(row) {
			k.unit = -1 - int(d.instances.Number(row))
		}
		if _, ok := places[k]; !ok {
			places[k], observations = len(observations), append(observations, nil)
		}
		observations[places[k]] = append(observations[places[k]], row)
	}
	return observations
}

// sample takes the mean of each observation. Those of one unit are paired.
func (d design) sample(observations [][]int) (stats.Sample, error) {
	sample := stats.Sample{Values: make([]float64, 0, len(observations)), Groups: make([]string, 0, len(observations))}
	for _, rows := range observations {
		sample.Values = append(sample.Values, stat.Mean(collect.Pick(d.values, rows), nil))
		sample.Groups = append(sample.Groups, d.groups[rows[0]])
		if d.units != nil {
			sample.Blocks = append(sample.Blocks, strconv.Itoa(d.units[rows[0]]))
		}
	}
	for _, factor := range d.factors {
		observed := stats.Factor{Name: factor.Name}
		for _, rows := range observations {
			levels := slices.Compact(collect.Pick(factor.Levels, rows))
			if len(levels) > 1 {
				return stats.Sample{}, fmt.Errorf("the factor %q varies within a unit: add it to unit", factor.Name)
			}
			observed.Levels = append(observed.Levels, levels[0])
		}
		sample.Factors = append(sample.Factors, observed)
	}
	return sample, nil
}

// record is how two groups fare on the units that both have.
type record struct{ wins, losses, ties float64 }

// records has an entry for each of the analysis's pairs. The lower value wins.
func records(sample stats.Sample, a stats.Analysis, options stats.Options) []record {
	all := make([]record, len(a.DSCF))
	if sample.Blocks == nil || len(all) == 0 {
		return slices.Repeat([]record{{math.NaN(), math.NaN(), math.NaN()}}, len(all))
	}
	values, places := map[string][]float64{}, map[string]int{}
	for place, block := range collect.Distinct(sample.Blocks) {
		places[block] = place
	}
	for i, group := range sample.Groups {
		if values[group] == nil {
			values[group] = slices.Repeat([]float64{math.NaN()}, len(places))
		}
		values[group][places[sample.Blocks[i]]] = sample.Values[i]
	}
	for i, pair := range a.DSCF {
		second := values[pair.B]
		for block, x := range values[pair.A] {
			y := second[block]
			noise := max(options.Tolerance, shop.Tolerance*min(math.Abs(x), math.Abs(y)))
			switch {
			case x == y || !options.Exact && !math.IsInf(x-y, 0) && math.Abs(x-y) <= noise:
				all[i].ties++
			case x < y:
				all[i].wins++
			case x > y:
				all[i].losses++
			}
		}
	}
	return all
}
