package pipeline_test

import (
	"fmt"
	"strings"
	"testing"

	"learnshop/pipeline"
	"learnshop/pipeline/store"
)

func (l *lab) shard(index, count int) pipeline.Shard {
	shard, err := pipeline.ParseShard(fmt.Sprintf("%d/%d", index, count))
	l.check(err)
	return shard
}

func (l *lab) records() int {
	journal, err := l.data().Open()
	l.check(err)
	defer journal.Close()
	return journal.Len()
}

func TestShardsLeaveNoGapAndNoOverlap(t *testing.T) {
	for _, count := range []int{1, 3, 8, 11, 30} {
		// Each shard runs twice: after the others in one folder, and alone in another.
		l, alone := newLab(t), 0
		for index := count; index >= 1; index-- {
			l.check(pipeline.RunShard(t.Context(), l.parse(), l.shard(index, count), l.options()))
			other := newLab(t)
			other.check(pipeline.RunShard(t.Context(), l.parse(), l.shard(index, count), other.options()))
			alone += other.records()
			if other.records() > 24/count+2 {
				t.Errorf("shard %d/%d has %d of the 24 runs", index, count, other.records())
			}
		}
		if l.records() != 24 || alone != 24 {
			t.Errorf("%d shards made %d runs in turn and %d apart, want 24", count, l.records(), alone)
		}
		l.check(pipeline.Merge(t.Context(), l.parse(), l.options()))
		l.wantAsIfFresh()
	}
}

func TestMergingTooEarlyIsAnErrorAndLosesNothing(t *testing.T) {
	l := newLab(t)
	l.check(pipeline.RunShard(t.Context(), l.parse(), l.shard(1, 2), l.options()))
	l.wantError(pipeline.Merge(t.Context(), l.parse(), l.options()), "12 missing")
	l.wantIn(strings.ToLower(l.report()), "unfinished")
	l.check(pipeline.RunShard(t.Context(), l.parse(), l.shard(2, 2), l.options()))
	l.check(pipeline.Verify(t.Context(), l.parse(), false, l.options()))
	l.wantIn(l.printed.String(), "the exported files lack 12 runs")
	l.check(pipeline.Merge(t.Context(), l.parse(), l.options()))
	l.wantAsIfFresh()
}

func TestABatchSharesOutOnlyWhatIsMissing(t *testing.T) {
	l := newLab(t)
	l.check(pipeline.RunShard(t.Context(), l.parse(), l.shard(1, 2), l.options()))
	saved, err := pipeline.Snapshot(t.Context(), l.parse(), "queue", l.options())
	l.check(err)
	batch, err := pipeline.LoadBatch(saved.File)
	l.check(err)
	if batch.Pending != 12 || string(batch.Spec.Notebook.Text) != l.notebook {
		t.Fatalf("the batch has %d runs and the notebook %q", batch.Pending, batch.Spec.Notebook.Text)
	}
	for index := 1; index <= 2; index++ {
		l.check(pipeline.RunShard(t.Context(), batch.Spec, batch.Narrow(l.shard(index, 2)), l.options()))
		l.wantIn(l.printed.String(), "Solved 6 runs")
	}
	l.wantStatus(store.Counts{Done: 24})
	batch, err = pipeline.SaveBatch(t.Context(), l.parse(), "queue", l.options())
	if batch != nil || err != nil {
		t.Errorf("with nothing to solve, got %v and %v", batch, err)
	}
}
