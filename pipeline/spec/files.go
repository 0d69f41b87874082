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
	"learnshop/pipeline/jobfile"
)

// refuseWithFiles refuses what only a study of drawn instances can have.
func (d *declaration) refuseWithFiles() {
	for _, key := range []string{"instances", timesKey, shopKey} {
		if n := d.at.Field(key); n != nil {
			refuse(n, "%s cannot be given with job files: each file is one instance, with its own machines and times", key)
		}
	}
	for _, axis := range d.grid {
		key := axis.def.Name
		if path, _, _ := d.recipe.target(key); key == jobsKey || d.recipe.varies(key) && isFixedByFiles(path) {
			refuse(axis.at, "%s cannot be in the grid with job files: each file has its own jobs, machines and times", key)
		}
	}
}

// readFiles reads a study's job files, and orders their instances by size, then name.
func (d *declaration) readFiles(n *node) []string {
	if d.lender != nil {
		refuse(n, "files cannot be given with %s", lenderKey)
	}
	if err := d.reading.Check(); err != nil {
		refuse(n, "%s", strings.ReplaceAll(err.Error(), "--", ""))
	}
	d.refuseWithFiles()
	names := d.filesOf(n)
	for _, name := range names {
		stopOn(d.ctx.Err())
		d.files = append(d.files, d.loadFile(name)...)
		if len(d.files) > maxFiles {
			refuse(n, "files: they hold more than %d instances", maxFiles)
		}
	}
	slices.SortFunc(d.files, func(a, b *JobFile) int {
		return cmp.Or(cmp.Compare(len(a.Labels), len(b.Labels)), param.CompareNames(a.Name, b.Name))
	})
	return names
}

// loadFile returns every instance that a file holds.
func (d *declaration) loadFile(name string) []*JobFile {
	path, options := d.use(name, "job file"), d.readingOf(name)
	var loaded []*jobfile.File
	done := make(chan error, 1)
	go func() { // so that a huge file need not be read to its end before the loading can be interrupted
		var err error
		loaded, err = jobfile.LoadAll(path, options)
		done <- err
	}()
	select {
	case err := <-done:
		checkFile(err)
	case <-d.ctx.Done():
		stopOn(d.ctx.Err())
	}
	files := make([]*JobFile, len(loaded))
	for i, file := range loaded {
		files[i] = &JobFile{Name: name, File: file}
		if len(loaded) > 1 {
			files[i].Name += "#" + file.Instances[i]
		}
	}
	return files
}

// filesOf returns the names of the files that n lists, sorted. Patterns may overlap.
func (l *loader) filesOf(n *node) []string {
	found := map[string]bool{}
	for _, item := range itemsOf(n) {
		names, err := l.match(textOf(item))
		if err != nil {
			refuse(item, "%s: %w", n.Key, err)
		}
		for _, name := range names {
			found[filepath.ToSlash(name)] = true
		}
		if len(found) > maxFiles {
			refuse(item, "%s: there are more than %d", n.Key, maxFiles)
		}
	}
	return slices.Sorted(maps.Keys(found))
}

// match returns the names of the files that a name or pattern stands for.
func (l *loader) match(pattern string) ([]string, error) {
	pattern = filepath.Clean(filepath.FromSlash(pattern))
	if info, err := os.Stat(l.beside(pattern)); err == nil && info.IsDir() {
		return nil, fmt.Errorf("%s is a folder; give a pattern, such as %s/*.csv",
			l.beside(pattern), filepath.ToSlash(pattern))
	} else if err == nil {
		return []string{pattern}, nil
	}
	paths, err := filepath.Glob((&loader{file: escapeGlob(l.file)}).beside(pattern))
	if err != nil {
		return nil, fmt.Errorf("%q: %w", pattern, err)
	}
	paths = slices.DeleteFunc(paths, func(path string) bool { return !isFile(path) || isHidden(path) })
	if len(paths) == 0 {
		return nil, fmt.Errorf("no file matches %s", l.beside(pattern))
	}
	if !filepath.IsAbs(pattern) {
		for i, path := range paths {
			paths[i], err = filepath.Rel(filepath.Dir(l.file), path)
			if err != nil {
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
