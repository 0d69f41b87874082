package pipeline_test

import (
	"path/filepath"
	"testing"

	"learnshop/pipeline"
	"learnshop/pipeline/store"
)

// The sample's job files have text among release dates, a negative setup, and
// setups for a machine that is not there. The version that solved them ignored those columns.
func TestResultsOverUnreadableColumnsOpen(t *testing.T) {
	l := sample(t, "format2-columns")
	values := l.column("value")
	l.wantStatus(store.Counts{Stale: 3}, "mixed.csv:3:", "negative.csv:3:", "machine.csv:1:")
	l.check(pipeline.Verify(t.Context(), l.parse(), true, l.options()))
	l.wantIn(l.printed.String(), "re-evaluated 3 sequences")
	l.check(pipeline.Merge(t.Context(), l.parse(), l.options()))
	l.wantSame(l.column("value"), values)

	const fault = `machine.csv:1: the column "setup_m2"`
	l.wantError(l.tryRun(), fault)
	l.wantError(pipeline.RunShard(t.Context(), l.parse(), l.shard(1, 2), l.options()), fault)

	l.write(filepath.Join(l.out, "mixed.csv"), "job,m1,assembly,release\na,3,4,2\nb,5,1,3\nc,2,2,7\n")
	l.check(pipeline.Merge(t.Context(), l.parse(), l.options()))
	l.wantSame(l.column("value"), values)
}
