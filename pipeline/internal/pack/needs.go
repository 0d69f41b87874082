package pack

import (
	"maps"
	"os"
	"slices"

	"learnshop/pipeline/internal/plan"
	"learnshop/pipeline/internal/program"
	"learnshop/pipeline/spec"
)

// Need is something that a rerun needs, and the package does not hold.
type Need struct {
	Name, What string
	Entry      string // the label of the program that needs it, if one does
}

// addNeeds names what the programs and the solvers need besides their files.
func (p *Package) addNeeds(s *spec.Spec, results *plan.Survey) {
	if results.OtherSource {
		p.need(Need{Name: "the author's own build of learnshop", What: "which registers Go code that the study uses"})
	}
	for _, study := range s.Studies {
		for _, cell := range study.Cells {
			for _, setting := range cell.Settings {
				if setting.Program != nil {
					p.addProgramNeeds(setting)
				}
			}
		}
	}
}

func (p *Package) addProgramNeeds(setting spec.Setting) {
	command, files := setting.Program.Command, setting.Program.Files
	if !slices.Contains(files, program.CleanName(command[0])) {
		p.need(Need{command[0], "the command that runs a program, with any libraries that it loads", setting.Label})
	}
	// Its arguments and parameters may name files or folders that it reads.
	for _, word := range slices.Concat(command[1:], slices.Sorted(maps.Values(setting.Values))) {
		name := program.CleanName(word)
		_, err := os.Stat(program.Beside(setting.Program.Dir, word))
		if err == nil && name != "." && !slices.Contains(files, name) && !p.has(name) {
			p.need(Need{word, "which a program is given and may read, but is not among its sources", setting.Label})
		}
	}
}

func (p *Package) need(need Need) {
	if !slices.ContainsFunc(p.Lacks, func(known Need) bool { return known.Name == need.Name }) {
		p.Lacks = append(p.Lacks, need)
	}
}
