package spec

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// benchmarkLoading reports the time for one of count things, which stays level as count grows if loading is linear.
func benchmarkLoading(b *testing.B, file, text string, count int, unit string) {
	for b.Loop() {
		if _, err := Parse(file, []byte(text)); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(b.Elapsed().Seconds()*1e3/float64(b.N*count), "ms/"+unit)
}

func BenchmarkLoadInstancesOfOneFile(b *testing.B) {
	for _, c := range []struct{ jobs, machines, instances int }{
		{200, 20, 50}, {200, 20, 200}, {200, 20, 800}, {20, 5, 100}, {20, 5, 1000}, {20, 5, maxFiles},
	} {
		b.Run(fmt.Sprintf("%dx%d/%d", c.jobs, c.machines, c.instances), func(b *testing.B) {
			dir := b.TempDir()
			if err := os.WriteFile(filepath.Join(dir, "set.txt"), []byte(strings.Repeat(taillard(c.jobs, c.machines, 9), c.instances)), 0o666); err != nil {
				b.Fatal(err)
			}
			benchmarkLoading(b, filepath.Join(dir, "s.yaml"), oneStudy("files: set.txt", "layout: taillard"), c.instances, "instance")
		})
	}
}

func BenchmarkLoadCellsOf50Machines(b *testing.B) {
	for _, jobs := range []int{20, 100} {
		for _, cells := range []int{100, 1000, 10_000} {
			b.Run(fmt.Sprintf("jobs=%d/%d", jobs, cells), func(b *testing.B) {
				indices := make([]string, cells)
				for i := range indices {
					indices[i] = fmt.Sprintf("-%de-5", i+1)
				}
				grid := fmt.Sprintf("grid: {jobs: %d, index: [%s]}", jobs, strings.Join(indices, ", "))
				benchmarkLoading(b, "s.yaml", oneStudy("shop: {components: 25, stages: 25}", "model: forgetting", grid), cells, "cell")
			})
		}
	}
}
