package pack

import (
	"bytes"
	_ "embed"
	"strconv"
	"strings"
	"text/template"
	"unicode"

	"learnshop/internal/shell"
	"learnshop/pipeline/internal/plan"
	"learnshop/pipeline/internal/provenance"
	"learnshop/pipeline/spec"
)

//go:embed page.md
var pageTemplate string

// page is what the package says about itself.
type page struct {
	*plan.Survey
	Name, Spec, Digests string
	Inputs              []spec.Input
	Lacks               []Need
	Timed               int // runs that a rerun cannot be compared on
	Version             string
	Arguments           string // of run and verify, for a shell
	Programs            bool
}

func (p *page) describe(s *spec.Spec, lacks []Need) {
	p.Lacks, p.Version = lacks, provenance.Version()
	for _, series := range p.Series {
		if series.Timed > 0 {
			p.Timed += series.Runs.Total()
		}
	}
	p.Arguments, p.Programs = shell.Quote("./"+p.Spec), s.Programs() != nil
	if p.Programs {
		p.Arguments += " --allow-programs"
	}
}

func (p *page) markdown() ([]byte, error) {
	parsed, err := template.New("page").Funcs(template.FuncMap{"code": code, "role": describe}).Parse(pageTemplate)
	if err != nil {
		return nil, err
	}
	var text bytes.Buffer
	err = parsed.Execute(&text, p)
	return text.Bytes(), err
}

// code returns a Markdown span that shows any text as it is.
func code(text string) string {
	if strings.ContainsFunc(text, unicode.IsControl) {
		text = strconv.Quote(text)
	}
	fence := "`"
	for strings.Contains(text, fence) {
		fence += "`"
	}
	if len(fence) > 1 {
		text = " " + text + " "
	}
	return fence + text + fence
}
