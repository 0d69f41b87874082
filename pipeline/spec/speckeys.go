package spec

import (
	"encoding/json"
	"fmt"
	"regexp"

	"learnshop/algorithms/param"
	"learnshop/internal/collect"
	"learnshop/pipeline/slurm"
)

var seedDef = param.Def{
	Name: "seed", Kind: param.Integer, Default: "1", Range: param.AtLeast(0).Below(1 << 53),
	Doc: "decides every instance and every random choice",
}

// keys declares the top of a spec.
func (s *Spec) keys() keys {
	studies := func() json.RawMessage {
		return toJSON(collect.Map(s.Studies, func(study *Study) json.RawMessage { return study.declared.keys().write() }))
	}
	name := textLike(namePattern.String()).about("names the folders data/NAME and reports/NAME")
	notebook := anyText().about("the Markdown file of the report, relative to the spec")
	return keys{
		textKey("name", name, nameOf, &s.Name).needed(),
		wholeKey(seedDef, &s.Seed),
		declare("slurm", s.slurmKeys().schema().about("for run --executor slurm"), s.slurmKeys().read, unwritten),
		s.rulesKey(),
		declare("studies", listOf(studySchema(), 1), s.readStudies, studies).needed(),
		declare("notebook", notebook, s.readNotebook, unwritten),
	}
}

// MarshalJSON returns the resolved spec, for the record of a run: defaults
// filled in, shorthands written out, and every list in its fixed order. It holds
// all that decides the results, so neither the notebook nor the Slurm settings.
// As JSON is YAML, it is itself a spec, with the same runs.
func (s *Spec) MarshalJSON() ([]byte, error) {
	return []byte(escapedSpaces.Replace(string(s.keys().write()))), nil
}

// Schema returns a JSON Schema of specs, for editors, with every model,
// algorithm and rule registered so far. It accepts what Parse accepts. It
// refuses wrong names, types and ranges, but leaves to Parse the faults that
// lie between values, such as more jobs removed than there are.
func Schema() ([]byte, error) {
	root := new(Spec).keys().schema().about("A learnshop experiment")
	root.Draft = "http://json-schema.org/draft-07/schema#"
	root.Definitions = properties{
		"model": modelSchema(), "algorithm": algorithmSchema(), "search": searchSchema(), "grid": gridSchema(),
	}

	// Only Parse can tell which names and grid keys typed rules bring.
	strict := &schema{Properties: properties{"algorithms": oneOrMore(ref("algorithm"))}}
	strict.If, strict.Else = freeKeysSchema(), &schema{Properties: properties{"grid": ref("grid")}}
	root.If, root.Else = having(rulesKey, anything), &schema{Properties: properties{"studies": {Items: strict}}}
	text, err := json.MarshalIndent(root, "", "  ")
	return append(text, '\n'), err
}

func nameOf(n *node) string {
	if err := CheckName(textOf(n)); err != nil {
		refuse(n, "name: %w", err)
	}
	return n.Value
}

var (
	namePattern = regexp.MustCompile(`^[\p{L}\p{N}]([\p{L}\p{M}\p{N}._-]*[\p{L}\p{M}\p{N}_-])?$`)
	deviceNames = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com\d|lpt\d)(\.|$)`)
)

// CheckName returns an error unless name can be that of a spec: one folder, on every system.
func CheckName(name string) error {
	switch {
	case len(name) > maxSpecNameSize:
		return fmt.Errorf("is longer than %d bytes", maxSpecNameSize)
	case !namePattern.MatchString(name):
		return fmt.Errorf("%q cannot name a folder: start with a letter or digit, "+
			"and go on with letters, digits, '-', '_' or '.'", name)
	case deviceNames.MatchString(name):
		return fmt.Errorf("%q cannot name a folder on Windows", name)
	}
	return nil
}

func (s *Spec) slurmKeys() keys {
	setting := func(name string, form *schema) key {
		return declare(name, form, func(n *node) { check(n, s.Slurm.Set(name, textOf(n))) }, unwritten)
	}
	count := func(doc, preset string) *schema {
		return valueSchema(param.Def{Kind: param.Integer, Range: param.AtLeast(1), Doc: doc, Default: preset})
	}
	return keys{
		setting("partition", textLike(`^\S+$`)),
		setting("account", textLike(`^\S+$`)),
		setting("time", textLike(`^(\d+-)?\d+(:\d+){0,2}$|`+durationPattern).about("for each task, such as 2:00:00")),
		setting("memory", textLike(`^\d+( ?[KMGTkmgt][Bb]?)?$`).about("for each task, such as 4G")),
		setting("cpus", count("for each task", "")),
		setting("tasks", count("the most array tasks to use", param.FormatNumber(slurm.DefaultTasks))),
		setting("detach", valueSchema(param.Def{Kind: param.Boolean, Default: "false", Doc: "do not wait for the jobs"})),
	}
}

func (s *Spec) readNotebook(n *node) {
	path := s.loader.use(textOf(n), "notebook")
	raw, err := s.loader.read(path)
	if err != nil {
		refuse(n, "notebook: %w", err)
	}
	s.Notebook, err = decodeNotebook(path, raw)
	stopOn(err)
}
