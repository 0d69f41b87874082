package commands

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"learnshop/algorithms/objective"
	"learnshop/internal/commands/list"
	"learnshop/internal/commands/solve"
	"learnshop/pipeline/input"
	"learnshop/pipeline/jobfile"
)

// solveCall is the command line of solve.
type solveCall struct {
	request solve.Request
	files   solve.Files
	options jobfile.Options
	asJSON  bool
}

func newSolveCommand() *cobra.Command {
	var call solveCall
	command := &cobra.Command{
		Use:   "solve FILE",
		Short: "Schedule one list of jobs",
		Long: `Find the best order of jobs, by default that with the shortest makespan, and a
bound on the optimum.

FILE is CSV, TSV, space-separated text or xlsx, with each job's normal times:

  job,m1,m2,assembly
  pump,20,50,40
  valve,60,10.5,30

The columns give the shop: m1, m2, ... work side by side, and then s1, s2, ...,
transport and assembly follow each other. Some objectives need the columns due
or weight. The columns release and setup_m1, setup_m2, ... give release dates
and each job's own setups. --setups adds changeovers between jobs, or between
the families in a column family. With --layout, FILE is a benchmark file as it
was published.

The default model is sum-of-times with index=-0.1. 'learnshop list' shows all
models, objectives and algorithms with their parameters.`,
		Example: `  learnshop solve jobs.csv --gantt plan.svg --schedule plan.csv
  learnshop solve jobs.csv --model position --param index=-0.322
  learnshop solve jobs.csv --formula 'max((1 + S)^index, floor)' --param index=-0.1 --param floor=0.7
  learnshop solve jobs.csv --model none --model assembly=dejong --param assembly.floor=0.6
  learnshop solve jobs.csv --algorithm igls3 --param iterations=200 --seed 7 --json
  learnshop solve jobs.csv --algorithm ga --param start_from=neh --evaluations '3000 * jobs'
  learnshop solve jobs.csv --objective-formula 'a * max(C) + (1 - a) * mean(C)' --param a=0.3
  learnshop solve jobs.csv --setups changeovers.csv
  learnshop solve jobs.csv --sequence valve,pump
  learnshop solve orders.xlsx --stages cut,weld,paint --objective total-tardiness
  learnshop solve ta001.txt --layout taillard --model none --algorithm ils --time-limit 1s`,
		Args: cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error { return call.run(command, args[0]) },
	}
	call.addFlags(command)
	return command
}

func (c *solveCall) addFlags(command *cobra.Command) {
	flags := command.Flags()
	flags.SortFlags = false
	addObjectiveFlags(command, &c.request, objective.Default, "what to minimise, by `NAME`")
	addModelFlags(command, &c.request, "a setting of the model, the objective or the algorithm")
	flags.StringVar(&c.request.Algorithm, "algorithm", solve.DefaultAlgorithm, "the solver, by `NAME`")
	flags.StringArrayVar(&c.request.Sequence, "sequence", nil, "only evaluate this order: the jobs' `LABELS`, with commas between them")
	flags.Uint64Var(&c.request.Seed, "seed", 1, "the seed `N` of all random choices")
	flags.StringVar(&c.request.TimeLimit, "time-limit", "",
		"return the best schedule so far after this `DURATION`; 0 leaves only the limit on nodes or steps (default "+solve.DefaultTimeLimit+")")
	flags.StringVar(&c.request.Evaluations, "evaluations", "",
		"judge at most `N` candidate sequences, in place of the default time limit; N may be a formula, as in '3000 * jobs'")
	flags.BoolVar(&c.asJSON, "json", false, "print JSON")
	flags.StringVar(&c.files.Gantt, "gantt", "", "draw a Gantt chart in this .svg, .pdf or .png `FILE`")
	flags.StringVar(&c.files.Schedule, "schedule", "", "write the schedule to this CSV `FILE`")
	flags.StringVar(&c.options.Setups, "setups", "",
		"read changeovers from this `FILE`, a table with the columns machine, from, to and time")
	flags.StringSliceVar(&c.options.Stages, "stages", nil,
		"the `COLUMNS` that are the stages, in order, in place of s1, s2, ..., transport and assembly")
	flags.StringVar(&c.options.Layout, "layout", "",
		"read a benchmark file with the layout of this `NAME`: "+strings.Join(jobfile.Layouts(), ", "))
	flags.IntVar(&c.options.Components, "components", 0, "with --layout: the first `N` machines work side by side (default 1)")
	flags.StringVar(&c.options.Instance, "instance", "",
		"with --layout: one of several instances in the file, by `NAME` or number (default the first)")
	addTableFlags(command, &c.options.Options)

	completeFlag(command, "algorithm", list.Completions("algorithms")...)
	completeFlag(command, "layout", jobfile.Layouts()...)
}

func (c *solveCall) run(command *cobra.Command, path string) error {
	if command.Flags().Changed("components") && c.options.Components == 0 {
		return input.Errorf("", 0, "--components must be at least 1")
	}
	for _, name := range []string{"objective-formula", "evaluations", "setups"} {
		if flag := command.Flag(name); flag.Changed && strings.TrimSpace(flag.Value.String()) == "" {
			return input.Errorf("", 0, "--%s needs a value", name)
		}
	}
	if !command.Flags().Changed("algorithm") {
		c.request.Algorithm = "" // so that --sequence can take its place
	}
	for i, name := range c.options.Stages {
		c.options.Stages[i] = strings.TrimSpace(name)
	}
	if err := c.files.Check(path, c.options.Setups); err != nil {
		return err
	}
	var plan *solve.Plan
	var rendered solve.Rendered
	err := untilStopped(command.Context(), func() (err error) {
		plan, err = c.solve(command, path)
		if err == nil {
			rendered = c.files.Render(plan)
		}
		return err
	})
	if err != nil {
		return err
	}
	printReadingNotes(command, rendered.Notes)
	// The files first: a closed pipe, as after "| head", ends the process.
	return errors.Join(rendered.Save(), untilStopped(command.Context(), func() error { return printTextOrJSON(command, plan, c.asJSON) }))
}

func (c *solveCall) solve(command *cobra.Command, path string) (*solve.Plan, error) {
	jobs, err := jobfile.Load(path, c.options)
	if err != nil {
		return nil, err
	}
	task, err := solve.Prepare(jobs, c.request)
	if err != nil {
		same := func(note string) bool { return note == err.Error() }
		printReadingNotes(command, slices.DeleteFunc(jobs.Notes, same)) // the others may explain it
		return nil, err
	}
	printReadingNotes(command, task.ReadingNotes())
	return task.Solve(command.Context())
}

// untilStopped waits for work or for a signal, which reading, drawing and a
// blocked pipe would not notice. The work must be safe to abandon.
func untilStopped(ctx context.Context, work func() error) error {
	done := make(chan error, 1)
	go func() { done <- work() }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}
