package spec

import (
	"slices"

	"learnshop/algorithms/param"
	"learnshop/internal/collect"
	"learnshop/pipeline/jobfile"
)

// declaration is a study as the spec states it, before its cells are made.
type declaration struct {
	*loader
	at      *node
	studies map[string]*declaration // all those of the spec, by name

	name       string
	lenderName string
	lender     *declaration // the study that same_instances_as names
	goal       goal
	repeats    int
	budget     budget
	recipe     recipe
	modelAt    *node
	models     map[string]*model    // by scope
	placed     map[string]placement // by machine
	modelKeys  []string             // the grid keys that set a model's parameter
	algorithms []*algorithm         // by label
	grid       grid
	across     []string // same_instances_across
	replicates int
	reading    jobfile.Options // of the files
	fileNames  []string
	files      []*JobFile // their instances
	setupTable string     // beside the files
	bestKnown  string     // the table of values

	starts        []string // the values of start_from
	startKeyTaken bool     // the grid key start_from is not about starts
}

const repeatsKey = "repeats"

var (
	instancesDef = param.Def{
		Name: "instances", Kind: param.Integer, Range: param.AtLeast(1).AtMost(maxRuns),
		Doc: "how many instances to draw for each cell of the grid",
	}
	repeatsDef = param.Def{
		Name: repeatsKey, Kind: param.Integer, Default: "1", Range: param.AtLeast(1).AtMost(maxRepeats),
		Doc: "how many independent runs each algorithm makes on each instance",
	}
)

// keys declares a study. The grid comes after all that can take its keys, and the files after how to read them.
func (d *declaration) keys() keys {
	grid := &schema{Type: []string{"object"}, Description: "jobs, numbers of the shop and its jobs, and any parameter"}
	across := anyOf(anyText(), listOf(anyText(), 0)).about("grid keys whose values share the same normal times")
	entries := oneOrMore(anyOf(ref("algorithm"), ref("search")))
	values := anyText().about("a table of the instances' best known values, relative to the spec")
	files := oneOrMore(anyText()).about("job files or patterns, relative to the spec")
	return slices.Concat(keys{
		textKey("name", labelSchema().about("part of the seed of the study's instances"), labelOf, &d.name).needed(),
		textKey(lenderKey, anyText().about("the study whose normal times to use"), d.findLender, &d.lenderName),
		d.objectiveKey(),
		wholeKey(repeatsDef, &d.repeats),
		d.budget.key(),
	}, d.recipe.keys(), keys{
		d.setupsKey(),
		d.modelKey(),
		declare("algorithms", entries, d.readAlgorithms, d.writeAlgorithms).needed(),
		declare("grid", grid, d.readGrid, d.writeGrid),
		textKey(acrossKey, across, d.acrossOf, &d.across),
		wholeKey(instancesDef, &d.replicates),
	}, d.readingKeys(), keys{
		textKey("files", files, d.readFiles, &d.fileNames),
		textKey(bestKnownKey, values, textOf, &d.bestKnown),
	})
}

func studySchema() *schema {
	study := new(declaration).keys().schema()
	withJobs := having(jobsKey, anything)
	study.AnyOf = []*schema{ // the instances are drawn, read or borrowed
		{Required: []string{"grid", "instances"}, Properties: properties{"grid": withJobs, "files": forbidden}},
		{Required: []string{"files"}, Properties: properties{
			"grid": {Not: withJobs}, "instances": forbidden, timesKey: forbidden, shopKey: forbidden, lenderKey: forbidden,
		}},
		{Required: []string{lenderKey}, Properties: properties{"files": forbidden}},
	}
	return study
}

// readStudies reads every study and checks the limits, and only then makes the cells.
func (s *Spec) readStudies(n *node) {
	expect(isList(n), n, `a list, each study starting with "- name:"`)
	byName := map[string]*declaration{}
	all := collect.Map(itemsOf(n), func(item *node) *declaration {
		d := &declaration{loader: s.loader, at: item, studies: byName, recipe: recipe{}}
		d.keys().check(item, "key")
		name := labelOf(item.Field("name"))
		if first := byName[name]; first != nil {
			refuse(item, "two studies are named %q; the first is on line %d", name, first.at.Line)
		}
		byName[name] = d
		return d
	})
	var size tally
	for _, borrowing := range []bool{false, true} {
		for _, d := range all {
			if d.borrows() == borrowing {
				d.read()
				size.add(d)
			}
		}
	}
	s.Studies = collect.Map(all, (*declaration).study)
	slices.SortFunc(s.Studies, func(a, b *Study) int { return param.CompareNames(a.Name, b.Name) })
}

// read reads a study's keys, and then checks how they go together.
func (d *declaration) read() {
	d.keys().take(d.at)
	switch {
	case d.lender != nil:
		d.borrowInstances()
	case d.files != nil:
	case !d.grid.has(jobsKey):
		refuse(d.at, "study %q needs jobs in its grid, as in grid: {jobs: [10, 20]}, or else files", d.name)
	case d.replicates == 0:
		refuse(d.at, "study %q needs instances, the number to draw for each cell, or else files", d.name)
	}
	if d.files == nil {
		d.recipe.block(shopKey)
		d.recipe.block(timesKey)
	}
	d.placeModels()
	d.giveKeysToPrograms()
}
