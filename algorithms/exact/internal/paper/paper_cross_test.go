//go:build crosscheck

package paper

import "testing"

func TestCrossAnyNodeLimitGivesAValidBoundAndReplays(t *testing.T) { checkNodeLimits(t, 60) }

func TestCrossSearchWithPricesAgreesWithASweepWithout(t *testing.T) { checkPricedSearches(t, 3) }
