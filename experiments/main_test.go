package experiments_test

import (
	"flag"
	"runtime/debug"
	"testing"
)

// The tests make much garbage on small heaps, so collecting less often saves CPU time.
func TestMain(m *testing.M) {
	flag.Parse()
	if flag.Lookup("test.bench").Value.String() == "" {
		debug.SetGCPercent(800)
	}
	m.Run()
}
