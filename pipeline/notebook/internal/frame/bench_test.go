package frame

import (
	"math/rand/v2"
	"strconv"
	"testing"
	"time"

	"github.com/go-gota/gota/dataframe"

	"learnshop/internal/collect"
)

// BenchmarkStepsAgainstGota gives gota's time over ours for the steps that are
// done here, on 20,000 rows of 20 columns of which a query then reads one.
func BenchmarkStepsAgainstGota(b *testing.B) {
	const rows, keys = 20_000, 2_000
	random := rand.New(rand.NewPCG(1, 2))
	f := New(rows, Of("key", collect.Tabulate(rows, func(row int) string { return strconv.Itoa(row % keys) })))
	for i := range 19 {
		f = f.With(Of("x"+strconv.Itoa(i), collect.Tabulate(rows, func(int) float64 { return random.Float64() })))
	}
	right := New(keys, f.Get("key").Take(collect.Indices(keys)), Repeat("y", 1.0, keys))
	data, rightData, half := f.DataFrame(), right.DataFrame(), collect.Indices(rows/2)
	read := func(f Frame, err error) {
		if err != nil || len(f.Get("x0").Numbers()) == 0 {
			b.Fatal(err)
		}
	}
	for _, step := range []struct {
		name string
		ours func()
		gota func() dataframe.DataFrame
	}{
		{"filter", func() { read(f.Take(half), nil) }, func() dataframe.DataFrame { return data.Subset(half) }},
		{"stack", func() { read(Stack(f, f), nil) }, func() dataframe.DataFrame { return data.RBind(data) }},
		{"group", func() { read(f.Split(f.Get("key")).Frame, nil) }, func() dataframe.DataFrame { return data.GroupBy("key").GetGroups()["0"] }},
		{"join", func() { read(f.Join(right, []string{"key"}, false)) }, func() dataframe.DataFrame { return data.LeftJoin(rightData, "key") }},
	} {
		b.Run(step.name, func(b *testing.B) {
			var ours, theirs time.Duration
			for b.Loop() {
				start := time.Now()
				step.ours()
				middle := time.Now()
				if result := step.gota(); result.Nrow() == 0 {
					b.Fatal(result.Error())
				}
				ours, theirs = ours+middle.Sub(start), theirs+time.Since(middle)
			}
			b.ReportMetric(float64(theirs)/float64(ours), "gota/ours")
		})
	}
}
