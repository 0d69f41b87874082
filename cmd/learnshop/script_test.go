package main

import (
	"errors"
	"os/exec"
	"runtime/debug"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"learnshop/algorithms/dominance"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
)

func TestMain(m *testing.M) {
	debug.SetGCPercent(800) // saves CPU time in hundreds of short commands, whose heaps are small
	testscript.Main(m, map[string]func(){"learnshop": main, "faulty-learnshop": mainWithFaults})
}

// mainWithFaults is the program after someone has added false rules, and a
// model that declares more than it has.
func mainWithFaults() {
	dominance.Register(dominance.Rule{Name: "all-shorter", Interchange: func(p *dominance.Pair) bool {
		return p.I.M1 <= p.J.M1 && p.I.M2 <= p.J.M2 && p.I.Assembly <= p.J.Assembly
	}})
	dominance.Register(dominance.Rule{Name: "forgets-m1", Interchange: func(p *dominance.Pair) bool {
		return p.I.M2 <= p.J.M2 && p.I.Assembly == p.J.Assembly
	}})
	dominance.Register(dominance.Rule{Name: "no-learning", General: &dominance.General{
		Supports: problem.Basic, Bound: func(prefix *dominance.Prefix) float64 {
			return prefix.State().Finish[0] + prefix.Problem().Job(prefix.Open()[0]).Times[0]
		},
	}})
	learning.Register(learning.Definition{Name: "tiring", New: func(param.Values) learning.Model {
		return learning.New(learning.Traits{Reads: learning.Position, Has: learning.Regular}, func(step learning.Step) float64 {
			return float64(step.Position)
		})
	}})
	main()
}

// TestScripts runs the user scenarios in testdata/script.
func TestScripts(t *testing.T) { runScripts(t, "testdata/script") }

func runScripts(t *testing.T, folder string) {
	testscript.Run(t, testscript.Params{Dir: folder, Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits}})
}

// exits runs a program and requires an exact status: exits 2 learnshop run bad.yaml
func exits(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: exits STATUS PROGRAM [ARGUMENT]...")
	}
	want, err := strconv.Atoi(args[0])
	ts.Check(err)
	got := 0
	err = ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if got != want {
		ts.Fatalf("exit status %d, want %d", got, want)
	}
}
