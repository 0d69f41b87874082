package spec

import (
	"encoding/json"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"learnshop/algorithms"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/param"
	"learnshop/internal/collect"
	"learnshop/pipeline/internal/program"
	"learnshop/pipeline/internal/yamltext"
)

// Program is an algorithm that runs as a process of its own.
type Program struct {
	Command     []string
	Dir         string   // where it runs: the spec's folder
	Files       []string // its source, relative to Dir
	Hash        string   // of Command and the content of Files
	Interactive bool     // it may ask for evaluations

	at      *node
	sources []string // as written
	runner  *program.Program
}

// Check returns an error unless the command can be found. It starts nothing.
func (p *Program) Check() error {
	if _, err := program.Find(p.Command[0], p.Dir); err != nil {
		return p.at.Errorf("%s: %w", commandKey, err)
	}
	return nil
}

// Programs returns the programs that the spec would start.
func (s *Spec) Programs() (programs []*Program) {
	for _, study := range s.Studies {
		for _, a := range study.declared.algorithms {
			if a.program != nil {
				programs = append(programs, a.program)
			}
		}
	}
	return programs
}

const (
	commandKey = "command"
	sourcesKey = "sources"
)

var interactiveDef = param.Def{
	Name: "interactive", Kind: param.Boolean, Default: "false",
	Doc: "keep standard input open, to answer the program's requests for an evaluation",
}

// keys declares what the entry of a program has beyond that of an algorithm.
func (p *Program) keys(l *loader) keys {
	words := anyOf(anyText(), &schema{Type: []string{"array"}, Items: anyText(), MinItems: 1})
	command := words.about("the executable and its arguments, run without a shell from the spec's folder")
	sources := oneOrMore(anyText()).about("further files or patterns, an edit to which makes the results stale")
	return keys{
		textKey(commandKey, command, l.commandOf, &p.Command).needed(),
		textKey(sourcesKey, sources, l.filesOf, &p.sources),
		declare(interactiveDef.Name, valueSchema(interactiveDef),
			func(n *node) { p.Interactive = settingOf(n, interactiveDef) == "true" },
			func() json.RawMessage { return strconv.AppendBool(nil, p.Interactive) }),
	}
}

func (l *loader) commandOf(n *node) []string {
	command := collect.Map(itemsOf(n), func(item *node) string {
		if item.Split != "" && yamltext.OpensBracket(item.Value) {
			refuse(item, "%s: this is only a part of an argument", commandKey)
		}
		return textOf(item)
	})
	if words := strings.Fields(command[0]); len(command) == 1 && len(words) > 1 && !isFile(l.beside(command[0])) {
		refuse(n, "%s: no shell splits it, so write it as a list: [%s]", commandKey, strings.Join(words, ", "))
	}
	return command
}

// prepareProgram finds the files of an entry's program, and makes each of its unknown keys a parameter.
func (a *algorithm) prepareProgram() {
	p := a.program
	p.at = a.at.Field(commandKey)
	if p.at == nil {
		refuse(a.at, "a program needs a command, as in {name: mine, use: program, command: [python3, mine.py]}")
	}
	var err error
	p.Dir, err = filepath.Abs(filepath.Dir(a.loader.file))
	check(a.at, err)
	p.runner = &program.Program{Command: p.Command, Dir: p.Dir, Interactive: p.Interactive}
	p.Files, p.Hash, err = p.runner.Track(p.sources)
	check(a.at, err)
	for _, file := range p.Files {
		a.loader.use(file, "program")
	}

	if len(a.at.Children) > maxKeys {
		refuse(a.at, "a program has at most %d parameters", maxKeys)
	}
	known := slices.Concat(a.keys().names(), param.Names(a.defs))
	for _, field := range a.at.Children {
		if !slices.Contains(known, field.Key) {
			a.defs = append(a.defs, freeDef(field))
		}
	}
}

func (p *Program) search(defs []param.Def, models learning.PerMachine) algorithms.Search {
	return p.runner.Search(models, func(name, value string) []byte {
		def, _ := param.Find(defs, name)
		return jsonValue(def, value)
	})
}
