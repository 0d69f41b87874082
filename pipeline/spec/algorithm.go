package spec

import (
	"cmp"
	"encoding/json"
	"slices"

	"golang.org/x/text/unicode/norm"

	"learnshop/algorithms"
	"learnshop/algorithms/param"
	"learnshop/internal/collect"
	"learnshop/pipeline/internal/program"
)

// algorithm is one labelled entry of a study's algorithms.
type algorithm struct {
	loader        *loader
	label         string
	definition    algorithms.Definition
	stream        string   // if the entry names one
	selections    []string // the words of ablate
	builtInStarts []string // the values of start_from that need no entry; nil unless it improves a sequence
	takesRules    bool     // it can use typed rules
	program       *Program // nil for an algorithm in Go
	parameters
}

func newAlgorithm(definition algorithms.Definition) *algorithm {
	return &algorithm{definition: definition, parameters: parameters{defs: slices.Clone(definition.Params)}}
}

// keys declares what an entry has besides its parameters. An algorithm's own parameter wins over any of the later ones.
func (a *algorithm) keys() keys {
	use := oneWordOf(a.definition.Name).about(a.definition.Doc)
	all := keys{
		textKey("name", labelSchema().about("the label in results and reports"), labelOf, &a.label),
		textKey("use", use, textOf, &a.definition.Name),
	}
	if _, taken := param.Find(a.definition.Params, "stream"); !taken || a.program != nil {
		form := labelSchema().about("any word, for random numbers apart from those of the algorithm's other entries")
		all = append(all, textKey("stream", form, func(n *node) string { return norm.NFC.String(labelOf(n)) }, &a.stream))
	}
	if a.program != nil {
		return append(all, a.program.keys(a.loader)...)
	}
	if _, ok := ablatedDef(a.definition); ok {
		all = append(all, a.ablateKey())
	}
	return all
}

func (a *algorithm) schema() *schema {
	entry := slices.Concat(a.keys(), a.parameters.keys(nil)).schema()
	if start := entry.Properties[startKey]; a.definition.Improves {
		entry.Properties[startKey] = anyOf(start, labelSchema()).about(start.Description)
	}
	entry.AnyOf = []*schema{{Required: []string{"use"}}, having("name", oneWordOf(a.definition.Name))}
	return entry
}

// entrySchemas describes an algorithm's entry, and its ablation if it can have one.
func entrySchemas(definition algorithms.Definition) []*schema {
	entry, ablation := newAlgorithm(definition).schema(), newAlgorithm(definition).schema()
	if _, ok := ablatedDef(definition); !ok {
		return []*schema{entry}
	}
	delete(entry.Properties, ablateKey)
	ablation.Required, ablation.Properties[rulesKey].MinItems = []string{ablateKey}, 1
	for _, def := range definition.Params {
		if def.Name != rulesKey {
			ablation.Properties[def.Name] = oneOrMore(ablation.Properties[def.Name]).about(def.Doc)
		}
	}
	return []*schema{entry, ablation}
}

// searchSchema describes the entries of bnb in a spec with typed rules, whose names can be any.
func searchSchema() *schema {
	definition, _ := algorithms.Lookup("bnb") // it is built in
	options := entrySchemas(definition)
	for _, entry := range options {
		entry.Properties[rulesKey] = anyOf(anyText(), listOf(anyText(), 0)).about("built-in and typed rules")
	}
	return anyOf(options...)
}

func algorithmSchema() *schema {
	var options []*schema
	for _, definition := range algorithms.Definitions() {
		entries := entrySchemas(definition)
		options = append(append(options, entries[0].Properties["use"]), entries...)
	}
	a := newAlgorithm(program.Definition())
	a.program = new(Program)
	entry := a.schema()
	entry.Others = anyText().about("a parameter of the program")
	return anyOf(append(options, entry)...)
}

// readAlgorithms reads the algorithms, writes out their ablations, and orders them by label.
func (d *declaration) readAlgorithms(n *node) {
	for _, item := range itemsOf(n) {
		d.algorithms = append(d.algorithms, d.variantsOf(item)...)
		if len(d.algorithms) > maxSettings {
			refuse(item, "more than %d algorithms", maxSettings)
		}
	}
	slices.SortStableFunc(d.algorithms, func(a, b *algorithm) int { return param.CompareNames(a.label, b.label) })
	for i, a := range d.algorithms[1:] {
		if first := d.algorithms[i]; a.label == first.label {
			refuse(a.at, "two algorithms are labelled %q, the first on line %d; "+
				"give one its own name, as in {name: other, use: %s}", a.label, first.at.Line, a.definition.Name)
		}
	}
}

func (d *declaration) writeAlgorithms() json.RawMessage {
	return toJSON(collect.Map(d.algorithms, func(a *algorithm) json.RawMessage {
		return slices.Concat(a.keys(), a.parameters.keys(d.grid)).write()
	}))
}

// variantsOf returns the algorithm of an entry, or those of its ablation.
func (d *declaration) variantsOf(n *node) []*algorithm {
	a := findAlgorithm(n)
	a.at, a.loader = n, d.loader
	d.offerStarts(a)
	a.offerRules(d.rules)
	own := a.keys()
	own.take(n)
	if n.Field(ablateKey) != nil {
		return a.ablate()
	}
	if a.program != nil {
		a.prepareProgram()
	}
	a.read(own)
	a.label = cmp.Or(a.label, a.definition.Name)
	return []*algorithm{a}
}

func findAlgorithm(n *node) *algorithm {
	expect(isScalar(n) || isMapping(n), n, "a name or {use: NAME, ...}")
	naming := cmp.Or(n.Field("use"), n.Field("name"), n)
	if naming == n && isMapping(n) {
		refuse(n, "an algorithm with parameters needs use, as in {use: igls3, destroy: 2}")
	}
	definition, err := algorithms.Lookup(textOf(naming))
	switch {
	case err == nil:
	case naming.Value == program.Name:
		a := newAlgorithm(program.Definition())
		a.program = new(Program)
		return a
	case n.Field(commandKey) != nil:
		refuse(naming, "%w; to run a command, write use: %s", err, program.Name)
	case naming.Key == "name":
		refuse(naming, "%w; if that is only a label, add use", err)
	}
	check(naming, err)
	return newAlgorithm(definition)
}
