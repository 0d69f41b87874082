//go:build !(linux || darwin || freebsd || windows)

package solve

import "time"

// threadTime is not known here.
func threadTime() time.Duration { return 0 }
