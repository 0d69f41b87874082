package spec

import (
	"cmp"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"learnshop/algorithms/param"
	"learnshop/pipeline/input"
	"learnshop/pipeline/jobfile"
)

// readingKeys settle what a job file does not show, as the flags of solve do.
var readingKeys = []string{"encoding", "decimal", "sheet"}

var decimalDef = param.Def{
	Name: "decimal", Kind: param.Choice, Choices: func() []string { return []string{"point", "comma"} },
	Doc: "the decimal mark of the job files, where they do not show it",
}

func (d *declaration) parseReading() error {
	for _, key := range readingKeys {
		n := d.at.field(key)
		if n == nil {
			continue
		}
		if d.at.field("files") == nil {
			return n.errorf("%s is about job files, and this study has no files", key)
		}
		text, err := n.text()
		if err != nil {
			return err
		}
		switch key {
		case "encoding":
			d.reading.Encoding = text
			_, err = input.Decode("", nil, text)
		case "decimal":
			d.reading.Decimal, err = decimalDef.Parse(text)
		case "sheet":
			d.reading.Sheet = text
		}
		if err != nil {
			return n.wrap(err)
		}
	}
	return nil
}

// flagHint translates the reader's advice, which is worded for the command line.
func flagHint(message string) string {
	for _, key := range readingKeys {
		if strings.Contains(message, " --"+key) {
			return fmt.Sprintf(" (in a spec, put the key %s beside files)", key)
		}
	}
	return ""
}

// readInstances reads a study's job files, and orders them by size, then name.
func (s source) readInstances(d *declaration) error {
	if err := d.refuseWithFiles(); err != nil {
		return err
	}
	paths, err := s.listFiles(d.at.field("files"))
	if err != nil {
		return err
	}
	for _, name := range slices.Sorted(maps.Keys(paths)) {
		file, err := jobfile.Read(paths[name], d.reading)
		if err != nil {
			return fmt.Errorf("%w%s", err, flagHint(err.Error()))
		}
		d.files = append(d.files, &JobFile{Name: name, File: file})
	}
	slices.SortFunc(d.files, func(a, b *JobFile) int {
		return cmp.Or(cmp.Compare(len(a.Jobs), len(b.Jobs)), param.CompareNames(a.Name, b.Name))
	})
	d.replicates = 1
	return nil
}

// listFiles returns the path of each file by its name. Patterns may overlap.
func (s source) listFiles(n *node) (map[string]string, error) {
	items, err := n.someItems()
	if err != nil {
		return nil, err
	}
	paths := map[string]string{}
	for _, item := range items {
		pattern, err := item.text()
		if err != nil {
			return nil, err
		}
		names, err := s.match(pattern)
		if err != nil {
			return nil, item.errorf("files: %w", err)
		}
		for _, name := range names {
			paths[filepath.ToSlash(name)] = s.beside(name)
		}
		if len(paths) > maxFiles {
			return nil, item.errorf("files: there are more than %d", maxFiles)
		}
	}
	return paths, nil
}

// match returns the names of the files that a name or pattern stands for.
func (s source) match(pattern string) ([]string, error) {
	pattern = filepath.Clean(filepath.FromSlash(pattern))
	if info, err := os.Stat(s.beside(pattern)); err == nil && info.IsDir() {
		return nil, fmt.Errorf("%s is a folder; give a pattern, such as %s/*.csv", s.beside(pattern), filepath.ToSlash(pattern))
	} else if err == nil {
		return []string{pattern}, nil
	}
	paths, err := filepath.Glob(source{file: escapeGlob(s.file)}.beside(pattern))
	if err != nil {
		return nil, fmt.Errorf("%q: %w", pattern, err)
	}
	paths = slices.DeleteFunc(paths, func(path string) bool { return !isFile(path) || isHidden(path) })
	if len(paths) == 0 {
		return nil, fmt.Errorf("no file matches %s", s.beside(pattern))
	}
	if !filepath.IsAbs(pattern) {
		for i, path := range paths {
			if paths[i], err = filepath.Rel(filepath.Dir(s.file), path); err != nil {
				return nil, err
			}
		}
	}
	return paths, nil
}

// escapeGlob makes a path match only itself, in the one way that Windows has too.
var escapeGlob = strings.NewReplacer("*", "[*]", "?", "[?]", "[", "[[]").Replace

// isHidden covers what macOS and an open workbook leave beside the real files.
func isHidden(path string) bool {
	name := filepath.Base(path)
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$")
}
