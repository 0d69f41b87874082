// Command kernels generates the assembly of algorithms/localsearch, in which
// every function is the twin of one in Go. Run it through go generate there.
package main

import (
	"flag"
	"fmt"
	"os"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const assembly = 2 // the machine

var asm = build.NewContext()

func main() {
	asm.ConstraintExpr("!purego")
	scan()
	finish()
	insert()
	file, _ := asm.Result() // Main reports the errors
	file.Includes = append(file.Includes, "go_asm.h")
	flags := flag.NewFlagSet("kernels", flag.ExitOnError)
	settings := build.NewFlags(flags)
	_ = flags.Parse(os.Args[1:]) // it exits on an error
	os.Exit(build.Main(settings.Config(), asm))
}

// at addresses a field by its name in go_asm.h, so that offsets follow the Go structs.
func at(base reg.Register, format string, args ...any) operand.Mem {
	return operand.Mem{Symbol: operand.Symbol{Name: fmt.Sprintf(format, args...)}, Base: base}
}
