package report

import (
	"os"
	"path/filepath"
)

// Write writes the document into dir, which it creates if need be.
func Write(dir string, document Document) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(dir, "README.md"), []byte("# "+EscapeMarkdown(document.Title)+"\n"), 0o666)
}
