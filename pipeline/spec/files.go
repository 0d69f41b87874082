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

// refuseWithFiles refuses what only a study of drawn instances can have.
func (d *declaration) refuseWithFiles() error {
	for _, key := range []string{"instances", "times", shopKey} {
		if n := d.at.field(key); n != nil {
			return n.errorf("%s cannot be given with job files: each file is one instance, with its own machines and times", key)
		}
	}
	for _, axis := range d.grid {
		if key := axis.def.Name; key == jobsKey || d.recipe.varies(key) && blockOf[key] != dueKey {
			return axis.at.errorf("%s cannot be in the grid with job files: each file has its own jobs, machines and times", key)
		}
	}
	return nil
}

// readInstances reads a study's job files, and orders them by size, then name.
func (s *source) readInstances(d *declaration) error {
	if err := d.refuseWithFiles(); err != nil {
		return err
	}
	paths, err := s.listFiles(d.at.field("files"))
	if err != nil {
		return err
	}
	for _, name := range slices.Sorted(maps.Keys(paths)) {
		files, err := loadFile(name, s.use(name, "job file"), d.reading)
		if err != nil {
			return fmt.Errorf("%w%s", err, flagHint(err.Error()))
		}
		if d.files = append(d.files, files...); len(d.files) > maxFiles {
			return d.at.field("files").errorf("files: they hold more than %d instances", maxFiles)
		}
	}
	slices.SortFunc(d.files, func(a, b *JobFile) int {
		return cmp.Or(cmp.Compare(len(a.Labels), len(b.Labels)), param.CompareNames(a.Name, b.Name))
	})
	d.replicates = 1
	return nil
}

// loadFile returns every instance that a file holds.
func loadFile(name, path string, options jobfile.Options) (files []*JobFile, err error) {
	file, err := jobfile.Load(path, options)
	if err != nil || len(file.Instances) <= 1 {
		return []*JobFile{{Name: name, File: file}}, err
	}
	if len(file.Instances) > maxInstancesInFile {
		return nil, input.Errorf(path, 0, "holds %d instances; the limit is %d", len(file.Instances), maxInstancesInFile)
	}
	for i, instance := range file.Instances {
		if slices.Index(file.Instances, instance) < i || strings.Contains(instance, "#") {
			return nil, input.Errorf(path, 0, "the name %q does not tell its instance from the others", instance)
		}
		options.Instance = instance
		one, err := jobfile.Load(path, options)
		if err != nil {
			return nil, err
		}
		files = append(files, &JobFile{Name: name + "#" + instance, File: one})
	}
	return files, nil
}

// listFiles returns the path of each file by its name. Patterns may overlap.
func (s *source) listFiles(n *node) (map[string]string, error) {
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
			return nil, item.errorf("%s: %w", n.key, err)
		}
		for _, name := range names {
			paths[filepath.ToSlash(name)] = s.beside(name)
		}
		if len(paths) > maxFiles {
			return nil, item.errorf("%s: there are more than %d", n.key, maxFiles)
		}
	}
	return paths, nil
}

// match returns the names of the files that a name or pattern stands for.
func (s *source) match(pattern string) ([]string, error) {
	pattern = filepath.Clean(filepath.FromSlash(pattern))
	if info, err := os.Stat(s.beside(pattern)); err == nil && info.IsDir() {
		return nil, fmt.Errorf("%s is a folder; give a pattern, such as %s/*.csv", s.beside(pattern), filepath.ToSlash(pattern))
	} else if err == nil {
		return []string{pattern}, nil
	}
	paths, err := filepath.Glob((&source{file: escapeGlob(s.file)}).beside(pattern))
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
