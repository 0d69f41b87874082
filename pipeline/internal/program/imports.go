package program

import (
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
)

var importLine = regexp.MustCompile(`(?m)^[ \t]*(?:from[ \t]+([\pL\pN_.]+)[ \t]+)?import[ \t]+(\([^)]*\)|[^\n#;]*)`)

// imports returns the further files of a Python program: the module that -m
// names, and what it and the named files import from their own folders. It goes
// by the text, so it misses an import that is computed, or needs another path.
func (p *Program) imports(named []string) []string {
	files, roots := slices.Clone(named), []string{"."}
	add := func(root, module string) {
		for _, part := range strings.Split(module, ".") {
			root = path.Join(root, part)
			for _, file := range []string{root + ".py", path.Join(root, "__init__.py")} {
				if !slices.Contains(files, file) && isFile(Beside(p.Dir, file)) {
					files = append(files, file)
				}
			}
		}
	}
	if i := slices.Index(p.Command, "-m"); i > 0 && i+1 < len(p.Command) {
		add(".", p.Command[i+1]+".__main__")
	}
	for _, word := range p.Command {
		if path.Ext(word) == ".py" {
			roots = append(roots, path.Dir(CleanName(word)))
		}
	}
	for i := 0; i < len(files); i++ {
		if path.Ext(files[i]) != ".py" {
			continue
		}
		text, _ := os.ReadFile(Beside(p.Dir, files[i])) // hashing it reports a failure
		for _, module := range importedModules(string(text)) {
			absolute := strings.TrimLeft(module, ".")
			if dots := len(module) - len(absolute); dots > 0 {
				add(path.Join(files[i], strings.Repeat("../", dots)), absolute)
				continue
			}
			for _, root := range roots {
				add(root, module)
			}
		}
	}
	return slices.Sorted(slices.Values(files[len(named):]))
}

// importedModules gives "a.b" for `from a import b`, as b may be a module too.
func importedModules(text string) (modules []string) {
	for _, match := range importLine.FindAllStringSubmatch(text, -1) {
		from := match[1]
		if strings.Trim(from, ".") != "" {
			from += "."
		}
		for item := range strings.SplitSeq(strings.Trim(match[2], "()"), ",") {
			if words := strings.Fields(item); len(words) > 0 {
				modules = append(modules, from+words[0])
			}
		}
	}
	return modules
}
