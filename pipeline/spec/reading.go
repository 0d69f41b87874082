package spec

import (
	"encoding/json"
	"fmt"
	"path"
	"strings"

	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
	"learnshop/internal/collect"
	"learnshop/pipeline/input"
	"learnshop/pipeline/jobfile"
)

var (
	decimalDef = param.Def{
		Name: "decimal", Kind: param.Choice, Choices: func() []string { return []string{"point", "comma"} },
		Doc: "the decimal mark of the job files, where they do not show it",
	}
	layoutDef = param.Def{
		Name: "layout", Kind: param.Choice, Choices: jobfile.Layouts,
		Doc: "the form of benchmark files, which have no header",
	}
	sideBySideDef = param.Def{
		Name: componentsKey, Kind: param.Integer, Range: param.AtLeast(1).AtMost(problem.ComponentLimit),
		Doc: "how many machines of a file with a layout work side by side; 1 by default",
	}
)

// readingKeys declares the keys that settle what a job file does not show, as the flags of solve do.
func (d *declaration) readingKeys() keys {
	encoding := anyText().about("of the job files, such as windows-1251, where they do not show it")
	stages := oneOrMore(anyText()).about("the columns of the job files that are the stages, in order")
	return collect.Map(keys{
		textKey("encoding", encoding, encodingOf, &d.reading.Encoding),
		choiceKey(decimalDef, &d.reading.Decimal),
		textKey("sheet", anyText().about("to read from each workbook"), textOf, &d.reading.Sheet),
		textKey(stagesKey, stages, columnsOf, &d.reading.Stages),
		choiceKey(layoutDef, &d.reading.Layout),
		wholeKey(sideBySideDef, &d.reading.Components),
	}, func(k key) key {
		read := k.read
		k.read = func(n *node) {
			d.checkReadingKey(n)
			read(n)
		}
		return k
	})
}

func (d *declaration) checkReadingKey(n *node) {
	switch hasFiles, hasLayout := d.at.Field("files") != nil, d.at.Field("layout") != nil; {
	case !hasFiles && isScope(n.Key):
		refuse(n, "%s is about job files here, and this study has no files; "+
			"for drawn instances, write shop: {components: 4, stages: 2}", n.Key)
	case !hasFiles:
		refuse(n, "%s is about job files, and this study has no files", n.Key)
	case n.Key == componentsKey && !hasLayout:
		refuse(n, "components needs layout: in a table, the columns m1, m2, ... are the component machines")
	case n.Key == stagesKey && hasLayout:
		refuse(n, "stages names columns, which a file with a layout lacks: its machines after the components are the stages")
	}
}

// setupsKey declares setups: how to draw them, or the job files' table of changeovers.
func (d *declaration) setupsKey() key {
	drawn := d.recipe.blockKey(setupsKey, setupsKey, "how to draw setup times")
	form := anyText().about("the job files' table of changeovers; " + eachFile + " stands for each file's name")
	table := textKey(setupsKey, form, textOf, &d.setupTable)
	read := func(n *node) {
		if isScalar(n) && d.at.Field("files") == nil {
			refuse(n, "%s names a table for job files here, and this study has no files; "+
				"to draw them, write setups: {min: 1, max: 50, by: job}", setupsKey)
		}
		if isScalar(n) {
			table.read(n)
		} else {
			drawn.read(n)
		}
	}
	return declare(setupsKey, anyOf(drawn.schema, table.schema), read, func() json.RawMessage {
		if d.setupTable != "" {
			return table.write()
		}
		return drawn.write()
	})
}

// eachFile stands for a job file's name without its folder and extension.
const eachFile = "{name}"

// readingOf returns how to read one of the job files.
func (d *declaration) readingOf(file string) jobfile.Options {
	options := d.reading
	if d.setupTable != "" {
		name := strings.ReplaceAll(d.setupTable, eachFile, strings.TrimSuffix(path.Base(file), path.Ext(file)))
		options.Setups = d.existing(d.at.Field(setupsKey), name, "changeovers")
	}
	return options
}

func encodingOf(n *node) string {
	_, err := input.Decode("", nil, textOf(n))
	check(n, err)
	return n.Value
}

// columnsOf also takes "cut,weld,paint", as the flag does.
func columnsOf(n *node) []string {
	if isList(n) {
		return collect.Map(itemsOf(n), textOf)
	}
	return collect.Map(strings.Split(textOf(n), ","), strings.TrimSpace)
}

// checkFile ends the reading on a fault in a job file.
func checkFile(err error) {
	if err != nil {
		stopOn(fmt.Errorf("%w%s", err, flagHint(err.Error())))
	}
}

// flagHint translates the reader's advice, which is worded for the command line.
func flagHint(message string) string {
	for _, key := range append(new(declaration).readingKeys().names(), setupsKey) {
		if strings.Contains(message, " --"+key) {
			return fmt.Sprintf(" (in a spec, put the key %s beside files)", key)
		}
	}
	return ""
}
