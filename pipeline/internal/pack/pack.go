// Package pack gathers a replication package, and writes it as a ZIP file.
package pack

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"learnshop/experiments"
	"learnshop/pipeline/input"
	"learnshop/pipeline/internal/disk"
	"learnshop/pipeline/internal/plan"
	"learnshop/pipeline/internal/reference"
	"learnshop/pipeline/spec"
)

const (
	checksumsFile = "SHA256SUMS"
	// journalFile takes the place of a name made of the time. It sorts before any later one.
	journalFile = "00000000T000000.000000-packed-merged.log"
)

// Package is the files to pack.
type Package struct {
	Lacks []Need

	files map[string]file // by name in the archive
}

// file is either on disk or in memory.
type file struct {
	path string
	text []byte
}

// Len returns the number of files, with that of their checksums.
func (p *Package) Len() int { return len(p.files) + 1 }

// New gathers the files of a spec, and everything in output, which holds only its data/ and reports/.
func New(s *spec.Spec, results *plan.Survey, output string) (*Package, error) {
	p := &Package{files: map[string]file{}}
	if err := p.addOutput(output); err != nil {
		return nil, err
	}
	digests, err := reference.FormatPacked(results.Series)
	if err != nil {
		return nil, err
	}
	inputs := s.Inputs()
	about := page{Survey: results, Spec: inputs[0].Name, Name: s.Name, Digests: reference.PackedFile(inputs[0].Name)}
	p.files[about.Digests] = file{text: digests}
	for _, in := range inputs {
		included, err := p.addInput(in, s.Bundled)
		if err != nil {
			return nil, err
		}
		if included {
			about.Inputs = append(about.Inputs, in)
		}
	}
	p.addNeeds(s, results)

	about.describe(s, p.Lacks)
	text, err := about.markdown()
	name := "README.md"
	for n := 2; p.has(name); n++ { // a notebook may have that name
		name = fmt.Sprintf("README-%d.md", n)
	}
	p.files[name] = file{text: text}
	return p, err
}

// has ignores case, as the system that unpacks may.
func (p *Package) has(name string) bool {
	for taken := range p.files {
		if strings.EqualFold(taken, name) {
			return true
		}
	}
	return strings.EqualFold(name, checksumsFile)
}

func (p *Package) addOutput(output string) error {
	return fs.WalkDir(os.DirFS(output), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content := file{path: filepath.Join(output, name)}
		if inJournal, _ := path.Match("data/*/journal/*", name); inJournal {
			name = path.Join(path.Dir(name), journalFile)
		}
		p.files[name] = content
		return nil
	})
}

// addInput takes a file that the spec would find in the same way once it is unpacked.
func (p *Package) addInput(in spec.Input, bundled bool) (included bool, err error) {
	content := file{path: in.Path}
	if bundled {
		content.path = ""
		content.text, err = experiments.ReadFile(in.Path)
		if err != nil {
			return false, err
		}
	}
	if !filepath.IsLocal(filepath.FromSlash(in.Name)) {
		sum, err := disk.Checksum(in.Path)
		what := fmt.Sprintf("the %s with the SHA-256 %s, which the spec names outside its own folder", describe(in), sum)
		p.Lacks = append(p.Lacks, Need{Name: in.Name, What: what})
		return false, err
	}
	if p.has(in.Name) {
		return false, input.Errorf(in.Path, 0, "cannot be packed, as the package has another file of that name; rename it")
	}
	p.files[in.Name] = content
	return true, nil
}

func describe(in spec.Input) string {
	switch in.Role {
	case "program":
		return "file of a program"
	case "changeovers", "best known values":
		return "table of " + in.Role
	}
	return in.Role
}
