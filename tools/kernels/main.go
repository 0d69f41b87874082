// Command kernels generates the assembly of the packages localsearch, lanes and
// vector, in which every function is the twin of one in Go. Run it through go generate there.
package main

import (
	"flag"
	"fmt"
	"os"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const assembly = 2 // the machine

var asm = build.NewContext()

func main() {
	flags := flag.NewFlagSet("kernels", flag.ExitOnError)
	settings := build.NewFlags(flags)
	target := flags.String("package", "localsearch", "localsearch, lanes or vector")
	_ = flags.Parse(os.Args[1:]) // it exits on an error

	asm.ConstraintExpr("!purego")
	switch *target {
	case "vector":
		interpreter()
	case "lanes":
		chain()
		for _, u := range []unit{ymm, zmm} {
			u.pass()
			u.join()
			u.charge()
			u.fan()
			u.squeeze()
		}
	default:
		scan()
		finish()
		insert()
	}
	file, _ := asm.Result() // Main reports the errors
	file.Includes = append(file.Includes, "go_asm.h")
	os.Exit(build.Main(settings.Config(), asm))
}

func function(name, signature string) {
	asm.Function(name)
	asm.Attributes(attr.NOSPLIT)
	asm.SignatureExpr(signature)
}

func parameter(name string) reg.Register { return asm.Load(asm.Param(name), asm.GP64()) }

// at addresses a field by its name in go_asm.h, so that offsets follow the Go structs.
func at(base reg.Register, format string, args ...any) operand.Mem {
	return operand.Mem{Symbol: operand.Symbol{Name: fmt.Sprintf(format, args...)}, Base: base}
}
