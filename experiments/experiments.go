// Package experiments holds the bundled specs, their notebooks and the digests
// of their reference results, so that the program runs them without its source.
package experiments

import (
	"embed"
	"io/fs"
	"strings"

	"learnshop/internal/collect"
)

//go:embed *.yaml *.md *.digests
var files embed.FS

// Names lists the bundled experiments, in alphabetical order.
func Names() []string {
	specs, _ := fs.Glob(files, "*.yaml") // the pattern is well formed
	return collect.Map(specs, func(file string) string { return strings.TrimSuffix(file, ".yaml") })
}

// ReadFile returns a bundled spec, notebook or reference, such as "paper.yaml".
func ReadFile(file string) ([]byte, error) { return files.ReadFile(file) }

// Summary returns the comment that opens an experiment's spec, up to its first empty line.
func Summary(name string) string {
	text, _ := files.ReadFile(name + ".yaml") // an unknown name has no summary
	var words []string
	for line := range strings.Lines(string(text)) {
		comment, ok := strings.CutPrefix(strings.TrimSpace(line), "# ")
		if !ok {
			break
		}
		words = append(words, strings.Fields(comment)...)
	}
	return strings.Join(words, " ")
}
