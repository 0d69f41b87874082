package spec

import (
	"encoding/json"
	"regexp"
	"slices"
	"time"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/param"
)

const budgetKey = "budget"

var (
	budgetDef = param.Def{
		Name: budgetKey, Kind: param.Duration,
		Doc: "the time for each run: a duration, or seconds as a formula in jobs and machines",
	}
	// shopSizes are the names that every budget formula knows.
	shopSizes    = []string{jobsKey, "machines", componentsKey, stagesKey}
	formulaNames = regexp.MustCompile(`\b([A-Za-z_]\w*)\s*(\(?)`)
)

// budget is the time that each run has. The zero budget is none.
type budget struct {
	at       *node
	text     string
	constant bool
}

func (b *budget) key() key {
	form := &schema{Type: []string{"number", "string"}, MinLength: 1, ExclusiveMinimum: new(0.0), Description: budgetDef.Doc}
	return declare(budgetKey, form, b.read, func() json.RawMessage { return optional(b.text) })
}

func (b *budget) read(n *node) {
	expect(isScalar(n) && n.Value != "", n, `a duration, or a formula for the seconds such as "0.001 * jobs * machines"`)
	*b = budget{at: n, text: n.Value}
	if _, err := budgetDef.Parse(n.Value); err == nil || decimalComma.MatchString(n.Value) {
		b.text, b.constant = settingOf(n, budgetDef), true
	}
}

// names returns the grid keys that the formula may read.
func (b *budget) names() (names []string) {
	for _, match := range formulaNames.FindAllStringSubmatch(b.text, -1) {
		if name, call := match[1], match[2] != ""; !b.constant && !call && !slices.Contains(shopSizes, name) {
			names = append(names, name)
		}
	}
	return names
}

// in returns the budget of a cell.
func (b *budget) in(cell *Cell) time.Duration {
	if b.at == nil {
		return 0
	}
	seconds, err := b.seconds(cell)
	if err != nil {
		refuse(b.at, "%s: %w", budgetKey, err)
	}
	if !(seconds >= minBudget.Seconds() && seconds <= maxBudget.Seconds()) {
		refuse(b.at, "%s: gives %v seconds for %s; it must be from %v to %d days",
			budgetKey, seconds, describeJobs(cell), minBudget, maxBudget/(24*time.Hour))
	}
	return time.Duration(float64(seconds*float64(time.Second)) + 0.5)
}

func (b *budget) seconds(cell *Cell) (float64, error) {
	if b.constant {
		return param.Values{budgetKey: b.text}.Duration(budgetKey).Seconds(), nil
	}
	names := map[string]float64{}
	for key, text := range cell.Values {
		if value, err := param.ParseNumber(text); err == nil {
			names[key] = value
		}
	}
	for i, size := range []int{cell.Size, cell.Shop.Machines(), cell.Shop.Components, cell.Shop.Stages} {
		names[shopSizes[i]] = float64(size)
	}
	return learning.Arithmetic(b.text, names)
}
