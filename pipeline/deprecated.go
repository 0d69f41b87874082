package pipeline

import (
	"context"

	"learnshop/pipeline/spec"
)

// SaveBatch is Snapshot, but saves nothing and returns nil if there is nothing to solve.
//
// Deprecated: Use [Snapshot], and look at Batch.Pending.
func SaveBatch(ctx context.Context, s *spec.Spec, dir string, o Options) (*Batch, error) {
	return saveBatch(ctx, s, dir, o, false)
}
