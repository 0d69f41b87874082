package published

import (
	"math"
	"testing"
)

func TestRoundsTo(t *testing.T) {
	for _, c := range []struct {
		value, printed float64
		want           bool
	}{
		{992.8553, 992.86, true},
		{992.8549, 992.86, false},
		{992.8649, 992.86, true},
		{992.8553, 993, true},
		{-50.04, -50, true},
		{87113, 87114, false},
		{2.6, 3, false},
		{0.001, 0, false},
		{0, 0, true},
		{1, math.NaN(), false},
	} {
		if got := RoundsTo(c.value, c.printed); got != c.want {
			t.Errorf("RoundsTo(%v, %v) is %v", c.value, c.printed, got)
		}
	}
}
