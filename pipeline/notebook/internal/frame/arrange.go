package frame

import (
	"math"
	"slices"

	"learnshop/algorithms/param"
	"learnshop/internal/collect"
)

// Order is one key of a sort.
type Order struct {
	Column     string
	Descending bool
}

// Arrange sorts the rows. Ties keep their order, text is in natural order (p9
// before p10), and missing values come last.
func (f Frame) Arrange(orders ...Order) (Frame, error) {
	rows := collect.Indices(f.rows)
	for _, order := range slices.Backward(orders) {
		column, err := f.Column(order.Column)
		if err != nil {
			return Frame{}, err
		}
		rows = collect.Pick(rows, column.sortable().Take(rows).series().Order(order.Descending))
	}
	return f.Take(rows), nil
}

// sortable returns numbers that sort as the column should.
func (c Column) sortable() Column {
	if c.Kind != Text {
		return Of(c.Name, c.Numbers())
	}
	texts := c.Texts()
	rankOf := map[string]float64{}
	for rank, text := range slices.Compact(slices.SortedFunc(slices.Values(texts), param.CompareNames)) {
		rankOf[text] = float64(rank)
	}
	rankOf[""] = math.NaN()
	return Of(c.Name, collect.Map(texts, func(text string) float64 { return rankOf[text] }))
}
