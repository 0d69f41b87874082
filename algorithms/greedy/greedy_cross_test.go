//go:build crosscheck

package greedy

import "testing"

func TestCrossILSUsesUpItsEvaluationsAndRepeats(t *testing.T) { checkILSEvaluations(t, 30) }
