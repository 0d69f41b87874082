package report

import (
	"fmt"
	"regexp"
	"strings"

	"learnshop/internal/collect"
	"learnshop/pipeline/figures"
)

const maxFileName = 80

var (
	figureFormats = []figures.Format{figures.SVG, figures.PDF, figures.PNG}

	unsafeInFileName = regexp.MustCompile(`[^a-z0-9_]+`)
	windowsDevice    = regexp.MustCompile(`^(con|prn|aux|nul|com\d|lpt\d)$`)
)

// fileName makes a name that every file system, URL and \input accepts.
func fileName(text string) string {
	name := unsafeInFileName.ReplaceAllString(strings.ToLower(text), "-")
	name = strings.Trim(name[:min(len(name), maxFileName)], "-")
	return windowsDevice.ReplaceAllString(name, "${1}_")
}

// uniqueNames hands out names, numbering any that has been taken.
type uniqueNames map[string]bool

func (taken uniqueNames) take(wanted string) string {
	name := wanted
	for n := 1; taken[name]; n++ {
		name = fmt.Sprintf("%s-%d", wanted, n)
	}
	taken[name] = true
	return name
}

func figurePath(name string, format figures.Format) string {
	return "figures/" + name + "." + string(format)
}

func (t Table) csvPath() string { return "tables/" + t.Name + ".csv" }
func (t Table) texPath() string { return "tables/" + t.Name + ".tex" }

// link points to one of the report's files.
type link struct{ Text, Path string }

func (t Table) links() []link { return []link{{"CSV", t.csvPath()}, {"LaTeX", t.texPath()}} }

func (f Figure) links() []link {
	return collect.Map(figureFormats, func(format figures.Format) link {
		return link{strings.ToUpper(string(format)), figurePath(f.Name, format)}
	})
}

// fact is one line of the provenance footer.
type fact struct{ Name, Value string }

func (p Provenance) facts() []fact {
	all := []fact{
		{"Spec", p.Spec}, {"Seed", p.Seed}, {"Code version", p.Version}, {"Machine", p.Machine}, {"Command", p.Command},
	}
	return collect.Filter(all, func(f fact) bool { return f.Value != "" })
}
