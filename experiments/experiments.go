// Package experiments holds the bundled specs and their notebooks, so that the
// program runs them without its source.
package experiments

import (
	"embed"
	"io/fs"
	"strings"
)

//go:embed *.yaml *.md
var files embed.FS

// Names lists the bundled experiments, in alphabetical order.
func Names() []string {
	entries, _ := fs.ReadDir(files, ".") // the root of an embed.FS is always there
	var names []string
	for _, entry := range entries {
		if name, ok := strings.CutSuffix(entry.Name(), ".yaml"); ok {
			names = append(names, name)
		}
	}
	return names
}

// ReadFile returns a bundled spec or notebook, such as "paper.yaml".
func ReadFile(file string) ([]byte, error) { return files.ReadFile(file) }
