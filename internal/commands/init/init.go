// Package initialise writes the files from which a user starts a study.
package initialise

import (
	_ "embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"regexp"

	"gopkg.in/yaml.v3"

	"learnshop/algorithms/param"
	"learnshop/experiments"
	"learnshop/pipeline/input"
	"learnshop/pipeline/spec"
)

var (
	//go:embed starter.yaml
	starterSpec []byte
	//go:embed starter.md
	starterNotebook []byte
)

type file struct {
	path string
	text []byte
}

// Write puts a spec, its notebook and the schema of specs into the current
// folder, and returns their paths in that order. They are copies of a bundled
// experiment, if one is named. If any of the paths is taken, it writes nothing.
func Write(name, experiment string) ([]string, error) {
	if err := spec.CheckName(name); err != nil {
		return nil, input.Errorf("", 0, "name: %w", err)
	}
	specText, notebook, err := template(experiment)
	if err != nil {
		return nil, err
	}
	schema, err := spec.Schema()
	if err != nil {
		return nil, err
	}
	specText = rename(specText, name)
	return createAll(file{name + ".yaml", specText}, file{name + ".md", notebook}, file{name + ".schema.json", schema})
}

func template(experiment string) (specText, notebook []byte, err error) {
	if experiment == "" {
		return starterSpec, starterNotebook, nil
	}
	specText, err = experiments.ReadFile(experiment + ".yaml")
	if err != nil {
		return nil, nil, &input.Error{Err: param.Unknown("experiment", experiment, experiments.Names())}
	}
	notebook, err = experiments.ReadFile(experiment + ".md")
	return specText, notebook, err
}

var (
	nameLine     = regexp.MustCompile(`(?m)^name: *\S+`)
	notebookLine = regexp.MustCompile(`(?m)^notebook: *\S+`)
)

// rename edits the text, not the parsed YAML, to keep the layout and comments.
func rename(text []byte, name string) []byte {
	quoted, _ := yaml.Marshal(name) // any string encodes, and one such as null needs quotes
	text = nameLine.ReplaceAllLiteral(text, fmt.Appendf(nil, "name: %s", quoted[:len(quoted)-1]))
	text = notebookLine.ReplaceAllLiteral(text, fmt.Appendf(nil, "notebook: %s.md", name))
	return fmt.Appendf(nil, "# yaml-language-server: $schema=%s.schema.json\n%s", name, text)
}

// createAll creates every file or none.
func createAll(files ...file) ([]string, error) {
	var created []string
	for _, f := range files {
		out, err := os.OpenFile(f.path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if errors.Is(err, fs.ErrExist) {
			err = input.Errorf(f.path, 0, "already exists, so nothing was written; choose another name, or remove it")
		}
		if err == nil {
			created = append(created, f.path)
			_, err = out.Write(f.text)
			err = errors.Join(err, out.Close())
		}
		if err != nil {
			for _, path := range created {
				err = errors.Join(err, os.Remove(path))
			}
			return nil, err
		}
	}
	return created, nil
}
