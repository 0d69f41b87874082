package experiment

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"learnshop/pipeline/internal/disk"
	"learnshop/pipeline/report"
)

const (
	markdownFile = "README.md"
	htmlFile     = "report.html"
	// authorsFile says which tables and figures come from other notebooks than the spec's.
	authorsFile = "notebooks.json"
)

// Report replaces the old report, which a failure leaves whole. It removes only
// the tables and figures of the notebook that it renders: a manuscript may
// include those of another. The caller holds PublishLock.
func (e *Experiment) Report(document report.Document) error {
	dir, authors, author := e.reportDir(), e.authors(), e.otherNotebook()
	old, err := tablesAndFigures(dir)
	if err != nil {
		return err
	}
	if author != "" {
		own := slices.DeleteFunc(slices.Clone(old), func(file string) bool { return authors[file] != "" })
		document.Blocks = e.avoiding(own, document.Blocks)
	}
	kept := slices.DeleteFunc(old, func(file string) bool { return authors[file] == author })

	var fresh []string
	write := func(draft string) error {
		err := report.Write(draft, document)
		if err == nil {
			fresh, err = tablesAndFigures(draft)
		}
		return err
	}
	// The pages leave first and arrive last: none ever shows another report's figures.
	if err := disk.ReplaceParts(dir, []string{"tables", "figures", htmlFile, markdownFile}, write, kept...); err != nil {
		return fmt.Errorf("writing the report: %w", err)
	}
	if author != "" || len(authors) > 0 {
		maps.DeleteFunc(authors, func(file, _ string) bool { return !slices.Contains(kept, file) })
		for _, file := range fresh {
			authors[file] = author
		}
		text, err := json.MarshalIndent(authors, "", "  ")
		if err := errors.Join(err, e.Data.WriteFile(authorsFile, text)); err != nil {
			return err
		}
	}
	fmt.Fprintf(e.Stdout, "Report: %s and %s\n", filepath.Join(dir, markdownFile), filepath.Join(dir, htmlFile))
	return nil
}

func tablesAndFigures(dir string) ([]string, error) {
	tables, tablesErr := disk.FilesOf(dir, "tables")
	figures, figuresErr := disk.FilesOf(dir, "figures")
	return append(tables, figures...), errors.Join(tablesErr, figuresErr)
}

// authors gives the notebook behind each file. Any other file is of the spec's own.
func (e *Experiment) authors() map[string]string {
	var authors map[string]string
	text, err := os.ReadFile(e.Data.Path(authorsFile))
	if err != nil || json.Unmarshal(text, &authors) != nil || authors == nil {
		return map[string]string{}
	}
	return authors
}

// otherNotebook names the notebook that is rendered, unless it is the spec's own.
func (e *Experiment) otherNotebook() string {
	if e.Notebook == nil {
		return ""
	}
	if own := e.Spec.Notebook; own != nil {
		ours, ourErr := os.Stat(own.File)
		given, givenErr := os.Stat(e.Notebook.File)
		if ourErr == nil && givenErr == nil && os.SameFile(ours, given) {
			return ""
		}
	}
	return stem(filepath.Base(e.Notebook.File))
}

func stem(file string) string { return strings.TrimSuffix(file, path.Ext(file)) }

var separators = regexp.MustCompile(`[^a-z0-9_]+`)

// avoiding puts the notebook's name before that of each table and figure that would replace one of these files.
func (e *Experiment) avoiding(files []string, blocks []report.Block) []report.Block {
	key := func(name string) string { return separators.ReplaceAllString(strings.ToLower(name), "") }
	taken := map[string]bool{}
	for _, file := range files {
		taken[key(stem(file))] = true
	}
	prefix := cmp.Or(key(e.otherNotebook()), "other") + "-"
	var renamed []string
	free := func(folder, name, label string) string {
		name = cmp.Or(name, label)
		if !taken[key(folder+name)] {
			return name
		}
		renamed = append(renamed, label)
		return prefix + name
	}
	blocks = slices.Clone(blocks)
	for i, block := range blocks {
		switch b := block.(type) {
		case report.Table:
			b.Name = free("tables", b.Name, b.Label)
			blocks[i] = b
		case report.Figure:
			b.Name = free("figures", b.Name, b.Label)
			blocks[i] = b
		}
	}
	if renamed != nil {
		fmt.Fprintf(e.Stderr, "Note: the files of %s start with %q, as the spec's own report has files of their names\n",
			firstFew(renamed), prefix)
	}
	return blocks
}
