package spec

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"learnshop/algorithms"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/param"
	"learnshop/pipeline/input"
	"learnshop/pipeline/internal/program"
)

// Program is an algorithm that runs as a process of its own.
type Program struct {
	Command     []string
	Dir         string   // where it runs: the spec's folder
	Files       []string // its source, relative to Dir
	Hash        string   // of Command and the content of Files
	Interactive bool     // it may ask for evaluations

	at *node
}

// Check returns an error unless the command can be found. It starts nothing.
func (p *Program) Check() error {
	if _, err := program.Find(p.Command[0], p.Dir); err != nil {
		return input.Errorf(p.at.file, p.at.line, "%s: %w", commandKey, err)
	}
	return nil
}

// Programs returns the programs that the spec would start.
func (s *Spec) Programs() (programs []*Program) {
	for _, study := range s.Studies {
		for _, a := range study.declared.algorithms {
			if a.program != nil {
				programs = append(programs, a.program.Program)
			}
		}
	}
	return programs
}

const (
	commandKey     = "command"
	sourcesKey     = "sources"
	interactiveKey = "interactive"
)

var (
	programKeys    = []string{"name", "use", streamKey, commandKey, sourcesKey, interactiveKey}
	interactiveDef = param.Def{Name: interactiveKey, Kind: param.Boolean, Default: "false", Doc: "keep standard input open, to answer the program's requests for an evaluation"}
)

// programEntry is a program as its entry states it.
type programEntry struct {
	*Program
	runner  *program.Program
	sources []string // as written
}

func (s *source) parseProgram(n *node, a *algorithm) (err error) {
	if n.field(commandKey) == nil {
		return n.errorf("a program needs a command, as in {name: mine, use: program, command: [python3, mine.py]}")
	}
	entry := &programEntry{runner: &program.Program{}}
	if entry.runner.Dir, err = filepath.Abs(filepath.Dir(s.file)); err != nil {
		return n.wrap(err)
	}
	if entry.runner.Command, err = s.parseCommand(n.field(commandKey)); err != nil {
		return err
	}
	if field := n.field(interactiveKey); field != nil {
		text, err := field.setting(interactiveDef)
		if err != nil {
			return err
		}
		entry.runner.Interactive = text == "true"
	}
	if field := n.field(sourcesKey); field != nil {
		paths, err := s.listFiles(field)
		if err != nil {
			return err
		}
		entry.sources = slices.Sorted(maps.Keys(paths))
	}
	files, hash, err := entry.runner.Track(entry.sources)
	if err != nil {
		return n.wrap(err)
	}
	for _, file := range files {
		s.use(file, "program")
	}
	entry.Program = &Program{Command: entry.runner.Command, Dir: entry.runner.Dir, Files: files, Hash: hash, Interactive: entry.runner.Interactive, at: n.field(commandKey)}

	if len(n.children) > maxKeys {
		return n.errorf("a program has at most %d parameters", maxKeys)
	}
	defs := slices.Clone(a.definition.Params)
	for _, field := range n.children {
		if _, known := param.Find(defs, field.key); !known && !slices.Contains(programKeys, field.key) {
			def, err := freeDef(field)
			if err != nil {
				return err
			}
			defs = append(defs, def)
		}
	}
	a.program, a.definition.Params = entry, defs
	a.parameters, err = parseParameters(n, defs, programKeys...)
	return err
}

func (s *source) parseCommand(n *node) (command []string, err error) {
	items, err := n.someItems()
	if err != nil {
		return nil, err
	}
	for _, item := range items {
		word, err := item.text()
		if err != nil {
			return nil, err
		}
		if item.split != "" && opensBracket(word) {
			return nil, item.errorf("%s: this is only a part of an argument", commandKey)
		}
		command = append(command, word)
	}
	if words := strings.Fields(command[0]); len(command) == 1 && len(words) > 1 && !isFile(s.beside(command[0])) {
		return nil, n.errorf("%s: no shell splits it, so write it as a list: [%s]", commandKey, strings.Join(words, ", "))
	}
	return command, nil
}

func (e *programEntry) search(defs []param.Def, models learning.PerMachine) algorithms.Search {
	return e.runner.Search(models, func(name, value string) []byte {
		def, _ := param.Find(defs, name)
		return jsonValue(def, value)
	})
}
