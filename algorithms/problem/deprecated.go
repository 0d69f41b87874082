package problem

// A shop up to these sizes is always accepted.
const (
	// Deprecated: Use ComponentLimit.
	MaxComponents = 50
	// Deprecated: Use StageLimit.
	MaxStages = 50
)
