package commands

import (
	"encoding/json"
	"fmt"

	"github.com/spf13/cobra"

	"learnshop/pipeline/input"
)

// addTableFlags adds the flags of a command that reads a table file.
func addTableFlags(command *cobra.Command, options *input.Options) {
	flags := command.Flags()
	flags.StringVar(&options.Encoding, "encoding", "",
		"the file's encoding, by `NAME`, such as windows-1251 (default UTF-8 or UTF-16, else windows-1252)")
	flags.StringVar(&options.Decimal, "decimal", "", "the decimal `MARK`, point or comma, where the file does not show it")
	flags.StringVar(&options.Sheet, "sheet", "", "the sheet of a workbook, by `NAME` (default the first that has the columns)")
	completeFlag(command, "decimal", "point", "comma")
}

// printReadingNotes tells what was assumed or left out in reading a file.
func printReadingNotes(command *cobra.Command, notes []string) {
	for _, note := range notes {
		fmt.Fprintln(command.ErrOrStderr(), "note:", note)
	}
}

// printTextOrJSON writes a command's result to standard output.
func printTextOrJSON(command *cobra.Command, result fmt.Stringer, asJSON bool) error {
	if !asJSON {
		_, err := fmt.Fprint(command.OutOrStdout(), result)
		return err
	}
	encoder := json.NewEncoder(command.OutOrStdout())
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(result)
}
