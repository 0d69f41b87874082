//go:build crosscheck

package experiments_test

import "testing"

func TestCrossPropertiesRendersWithEveryRule(t *testing.T) {
	runSmall(t, "properties", source(t, "properties"))
}
