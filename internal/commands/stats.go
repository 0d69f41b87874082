package commands

import (
	"errors"

	"github.com/spf13/cobra"

	"learnshop/internal/commands/stats"
)

func newStatsCommand() *cobra.Command {
	var request stats.Request
	var asJSON bool
	command := &cobra.Command{
		Use:   "stats FILE (--group COLUMN --value COLUMN | --wide)",
		Short: "Compare groups of values in a table",
		Long: `Compare groups of values in a CSV, TSV, space-separated or xlsx file that has
one row per observation or, with --wide, a column for each group.

It runs an ANOVA with checks of normality and equal variances, then
Kruskal-Wallis, and Dwass-Steel-Critchlow-Fligner for each pair. Where the
groups were measured on the same instances, name that column with --block to
add the paired tests: Friedman, and Wilcoxon with Holm's correction.`,
		Example: `  learnshop stats errors.csv --group heuristic --value error
  learnshop stats published.csv --wide --infinite timeout
  learnshop stats errors.xlsx --group heuristic --value error --factor jobs --json
  learnshop stats data/quick/results.csv --group algorithm --value makespan \
      --block instance --where study=small --where algorithm!=bnb`,
		Args: cobra.ExactArgs(1),
		PreRunE: func(command *cobra.Command, _ []string) error {
			if request.Wide {
				return nil
			}
			return errors.Join(command.MarkFlagRequired("group"), command.MarkFlagRequired("value"))
		},
		RunE: func(command *cobra.Command, args []string) error {
			request.Stats.Exact = command.Flags().Changed("tolerance") && request.Stats.Tolerance == 0
			result, notes, err := stats.File(args[0], request)
			if err != nil {
				return err
			}
			printReadingNotes(command, notes)
			return printTextOrJSON(command, result, asJSON)
		},
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringVar(&request.Group, "group", "", "the `COLUMN` that names the groups to compare")
	flags.StringVar(&request.Value, "value", "", "the `COLUMN` of numbers")
	flags.BoolVar(&request.Wide, "wide", false, "compare the table's columns, paired by row")
	flags.StringArrayVar(&request.Columns, "column", nil,
		"with --wide, a `COLUMN` to compare; can be repeated (default all that hold results)")
	flags.StringArrayVar(&request.Blocks, "block", nil,
		"the `COLUMN` that pairs rows, such as the instance; repeat it if that takes several")
	flags.StringArrayVar(&request.Factors, "factor", nil, "a further `COLUMN` for the ANOVA; can be repeated")
	flags.StringArrayVar(&request.Where, "where", nil,
		"use only rows that meet a `CONDITION`, as in jobs=8,9 or algorithm!=bnb; can be repeated")
	flags.BoolVar(&request.SkipMissing, "skip-missing", false, "leave out rows whose value is empty or NA")
	flags.StringArrayVar(&request.Infinite, "infinite", nil, "rank cells with this `TEXT`, such as timeout, last; can be repeated")
	flags.Float64Var(&request.Stats.Alpha, "alpha", 0.05, "the significance `LEVEL`")
	flags.Float64Var(&request.Stats.Tolerance, "tolerance", 0,
		"values at most this `DISTANCE` apart tie; 0 for only equal ones (default those that agree to 12 digits)")
	flags.BoolVar(&asJSON, "json", false, "print JSON")
	addTableFlags(command, &request.Input)
	return command
}
