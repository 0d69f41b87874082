package provenance

import (
	"cmp"
	"fmt"
	"os"
	"runtime"
	"strings"
	"sync"
)

// Machine names the processor, the system and the compiler.
var Machine = sync.OnceValue(func() string {
	cores := fmt.Sprintf("%d cores", runtime.NumCPU())
	if runtime.NumCPU() == 1 {
		cores = "1 core"
	}
	return fmt.Sprintf("%s, %s, %s/%s, %s",
		cmp.Or(processor(), "unknown processor"), cores, runtime.GOOS, runtime.GOARCH, runtime.Version())
})

func processor() string {
	switch runtime.GOOS {
	case "darwin":
		return output("sysctl", "-n", "machdep.cpu.brand_string")
	case "windows":
		return os.Getenv("PROCESSOR_IDENTIFIER")
	}
	info, _ := os.ReadFile("/proc/cpuinfo")
	for line := range strings.Lines(string(info)) {
		if key, value, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == "model name" {
			return strings.Join(strings.Fields(value), " ")
		}
	}
	return ""
}
