package spec

import (
	"encoding/json"
	"slices"

	"learnshop/algorithms"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/param"
	"learnshop/pipeline/slurm"
)

// Schema returns a JSON Schema of specs, for editors, with every model,
// algorithm and rule registered so far. It accepts what Parse accepts. It
// refuses wrong names, types and ranges, but leaves to Parse the faults that
// lie between values, such as more jobs removed than there are.
func Schema() ([]byte, error) {
	root := object(properties{
		"name":     textLike(namePattern.String()).about("names the folders data/NAME and reports/NAME"),
		"seed":     valueSchema(seedDef),
		"notebook": anyText().about("the Markdown file of the report, relative to the spec"),
		"slurm":    slurmSchema(),
		"studies":  listOf(studySchema(), 1),
	}, "name", "studies")
	root.Draft = "http://json-schema.org/draft-07/schema#"
	root.Description = "A learnshop experiment"
	root.Definitions = properties{"model": modelSchema(), "algorithm": algorithmSchema()}
	text, err := json.MarshalIndent(root, "", "  ")
	return append(text, '\n'), err
}

func slurmSchema() *schema {
	const word = `^\S+$`
	count := param.Def{Kind: param.Integer, Range: param.AtLeast(1)}
	tasks := count
	tasks.Default = param.FormatNumber(slurm.DefaultTasks)
	return object(properties{
		"partition": textLike(word),
		"account":   textLike(word),
		"time":      textLike(`^(\d+-)?\d+(:\d+){0,2}$|` + durationPattern).about("the limit for each task, such as 2:00:00"),
		"memory":    textLike(`^\d+( ?[KMGTkmgt][Bb]?)?$`).about("for each task, such as 4G"),
		"cpus":      valueSchema(count).about("for each task"),
		"tasks":     valueSchema(tasks).about("the most array tasks to use"),
		"detach":    valueSchema(param.Def{Kind: param.Boolean, Default: "false", Doc: "return once the jobs are queued"}),
	}).about("for run --executor slurm")
}

func labelSchema() *schema {
	label := anyText()
	label.MaxLength = maxLabelLength
	return label
}

func studySchema() *schema {
	machines := properties{}
	for _, key := range machineKeys {
		machines[key] = ref("model")
	}
	study := object(properties{
		"name":       labelSchema().about("part of the seed of the study's instances"),
		"model":      anyOf(ref("model"), object(machines, machineKeys...)).about("the learning model, or one for each machine"),
		"times":      object(properties{"min": valueSchema(minTimeDef), "max": valueSchema(maxTimeDef)}),
		"grid":       {Type: []string{"object"}, Description: "jobs, and any parameter of the model or of an algorithm"},
		"instances":  valueSchema(instancesDef),
		"files":      oneOrMore(anyText()).about("job files or patterns, relative to the spec"),
		"encoding":   anyText().about("of the job files, such as windows-1251, where they do not show it"),
		"decimal":    valueSchema(decimalDef),
		"sheet":      anyText().about("to read from each workbook"),
		"algorithms": oneOrMore(ref("algorithm")),
		acrossKey:    anyOf(anyText(), listOf(anyText(), 0)).about("grid keys whose values share the same normal times"),
		lenderKey:    anyText().about("the study whose normal times to use"),
	}, "name", "algorithms")
	study.AnyOf = sourceSchemas()
	// Only Parse can tell which grid keys a formula or another study brings.
	study.If = anyOf(having(lenderKey, new(schema)), having("model", formulaSomewhere()))
	study.Else = &schema{Properties: properties{"grid": gridSchema()}}
	return study
}

// sourceSchemas describes the three sources of instances: drawn, files and borrowed.
func sourceSchemas() []*schema {
	withJobs := having(jobsKey, new(schema))
	return []*schema{
		{Required: []string{"grid", "instances"}, Properties: properties{"grid": withJobs, "files": forbidden}},
		{Required: []string{"files"}, Properties: properties{
			"grid": {Not: withJobs}, "instances": forbidden, "times": forbidden, lenderKey: forbidden,
		}},
		{Required: []string{lenderKey}, Properties: properties{"files": forbidden}},
	}
}

func formulaSomewhere() *schema {
	formula := having("formula", new(schema))
	places := []*schema{formula}
	for _, key := range machineKeys {
		places = append(places, having(key, formula))
	}
	return anyOf(places...)
}

// gridSchema lets each key take what any parameter of that name takes.
func gridSchema() *schema {
	defs := []param.Def{jobsDef}
	for _, model := range learning.Definitions() {
		defs = append(defs, model.Params...)
	}
	for _, algorithm := range algorithms.Definitions() {
		defs = append(defs, algorithm.Params...)
	}
	keys := properties{}
	var seen []string
	for _, def := range defs {
		signature := def.Name + " " + def.Range.String()
		if isNumeric(def.Kind) && slices.Contains(seen, signature) {
			continue
		}
		seen = append(seen, signature)
		if keys[def.Name] == nil {
			keys[def.Name] = &schema{Description: def.Doc}
		}
		keys[def.Name].AnyOf = append(keys[def.Name].AnyOf, oneOrMore(valueSchema(def)).AnyOf...)
	}
	return object(keys)
}

// entrySchema describes {use: name, ...} with the parameters in defs.
func entrySchema(name, doc string, defs []param.Def) *schema {
	fields := properties{"use": oneWordOf(name).about(doc)}
	for _, def := range defs {
		fields[def.Name] = valueSchema(def)
	}
	return object(fields)
}

func modelSchema() *schema {
	formula := having("formula", anyText().about("the factor, from r, S, P, n, p and parameters of your own"))
	formula.Properties["use"] = forbidden
	formula.Others = valueSchema(param.Def{Doc: "a parameter of the formula"})
	options := []*schema{formula}
	for _, model := range learning.Definitions() {
		entry := entrySchema(model.Name, model.Doc, model.Params)
		entry.Required = []string{"use"}
		options = append(options, entry.Properties["use"], entry)
	}
	return anyOf(options...)
}

func algorithmSchema() *schema {
	var options []*schema
	for _, algorithm := range algorithms.Definitions() {
		entry := algorithmEntrySchema(algorithm)
		options = append(options, entry.Properties["use"], entry)
		if _, ok := ablatedDef(algorithm); ok {
			options = append(options, ablationSchema(algorithm))
		}
	}
	return anyOf(options...)
}

func algorithmEntrySchema(algorithm algorithms.Definition) *schema {
	entry := entrySchema(algorithm.Name, algorithm.Doc, algorithm.Params)
	entry.Properties["name"] = labelSchema().about("the label in results and reports")
	entry.AnyOf = []*schema{{Required: []string{"use"}}, having("name", oneWordOf(algorithm.Name))}
	return entry
}

func ablationSchema(algorithm algorithms.Definition) *schema {
	entry := algorithmEntrySchema(algorithm)
	for _, def := range algorithm.Params {
		if def.Name != rulesKey {
			entry.Properties[def.Name] = oneOrMore(valueSchema(def)).about(def.Doc)
		}
	}
	entry.Properties[ablateKey] = valueSchema(ablateDef)
	entry.Properties[ablateKey].Default = nil
	entry.Properties[ablateKey].MinItems = 1
	entry.Properties[rulesKey].MinItems = 1
	entry.Required = []string{ablateKey}
	return entry
}
