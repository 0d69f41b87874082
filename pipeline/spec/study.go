package spec

import (
	"slices"

	"learnshop/algorithms/objective"
	"learnshop/algorithms/param"
	"learnshop/pipeline/jobfile"
)

// declaration is a study as the spec states it, before its cells are made.
type declaration struct {
	at         *node
	name       string
	objective  objective.Definition
	models     map[string]model     // by scope
	placed     map[string]placement // by machine
	modelKeys  []string             // the grid keys that set a model's parameter
	algorithms []algorithm          // by label
	grid       grid
	recipe     *recipe
	replicates int
	repeats    int
	budget     budget
	files      []*JobFile
	reading    jobfile.Options // of the files
	across     []string        // same_instances_across
	lender     *declaration    // same_instances_as
	notes      []string
	fileNotes  []fileNote
}

const (
	objectiveKey = "objective"
	repeatsKey   = "repeats"
)

var (
	studyKeys = append([]string{
		"name", shopKey, objectiveKey, "model", "times", dueKey, weightsKey, valuesKey, "grid", "instances",
		repeatsKey, budgetKey, "algorithms", acrossKey, lenderKey, "files",
	}, readingKeys...)
	instancesDef = param.Def{
		Name: "instances", Kind: param.Integer, Range: param.AtLeast(1).AtMost(maxRuns),
		Doc: "how many instances to draw for each cell of the grid",
	}
	repeatsDef = param.Def{
		Name: repeatsKey, Kind: param.Integer, Default: "1", Range: param.AtLeast(1).AtMost(maxRepeats),
		Doc: "how many independent runs each algorithm makes on each instance",
	}
	objectiveDef = param.Def{Name: objectiveKey, Kind: param.Choice, Choices: objective.Names, Default: objective.Default, Doc: "what to minimise"}
)

// parseStudies reads every study and checks the limits, and only then makes the cells.
func (s *source) parseStudies(n *node) ([]*Study, error) {
	declarations, err := nameStudies(n)
	if err != nil {
		return nil, err
	}
	var size tally
	for _, d := range lendersFirst(declarations) {
		if err := s.parseStudy(d); err != nil {
			return nil, err
		}
		if err := size.add(d); err != nil {
			return nil, err
		}
	}
	studies := make([]*Study, len(declarations))
	for i, d := range declarations {
		if studies[i], err = d.study(); err != nil {
			return nil, err
		}
	}
	slices.SortFunc(studies, func(a, b *Study) int { return param.CompareNames(a.Name, b.Name) })
	return studies, nil
}

// nameStudies starts the declarations with their names and links to one another.
func nameStudies(n *node) ([]*declaration, error) {
	if n.kind != listKind {
		return nil, n.mustBe(`a list, each study starting with "- name:"`)
	}
	items, err := n.someItems()
	if err != nil {
		return nil, err
	}
	declarations := make([]*declaration, len(items))
	byName := map[string]*declaration{}
	for i, item := range items {
		if err := item.checkMapping(studyKeys, "name", "algorithms"); err != nil {
			return nil, err
		}
		name, err := item.field("name").label()
		if err != nil {
			return nil, err
		}
		if first, twice := byName[name]; twice {
			return nil, item.errorf("two studies are named %q; the first is on line %d", name, first.at.line)
		}
		declarations[i] = &declaration{at: item, name: name}
		byName[name] = declarations[i]
	}
	for _, d := range declarations {
		if err := d.findLender(byName); err != nil {
			return nil, err
		}
	}
	return declarations, nil
}

func (s *source) parseStudy(d *declaration) (err error) {
	if d.objective, err = parseObjective(d.at.field(objectiveKey)); err != nil {
		return err
	}
	if d.repeats, err = d.at.field(repeatsKey).integer(repeatsDef); err != nil {
		return err
	}
	if d.budget, err = parseBudget(d.at.field(budgetKey)); err != nil {
		return err
	}
	if d.recipe, err = parseRecipe(d.at); err != nil {
		return err
	}
	if d.models, err = parseModels(d.at); err != nil {
		return err
	}
	if d.algorithms, err = s.parseAlgorithms(d.at.field("algorithms")); err != nil {
		return err
	}
	findInstances := d.drawInstances
	if d.lender != nil {
		findInstances = d.borrowInstances
	} else if d.at.field("files") != nil {
		findInstances = func() error { return s.readInstances(d) }
	}
	for _, step := range []func() error{d.parseGrid, d.parseAcross, d.parseReading, findInstances, d.placeModels} {
		if err := step(); err != nil {
			return err
		}
	}
	d.giveKeysToPrograms()
	return nil
}

func parseObjective(n *node) (objective.Definition, error) {
	if n == nil {
		return objective.Makespan(), nil
	}
	if n.kind == listKind {
		return objective.Definition{}, n.errorf("%s: must be one name: %s", objectiveKey, notForGrids[objectiveKey])
	}
	name, err := n.text()
	if err != nil {
		return objective.Definition{}, err
	}
	definition, err := objective.Lookup(name)
	return definition, n.wrap(err)
}

// drawInstances reads what a study that draws its own instances must say.
func (d *declaration) drawInstances() error {
	if !d.grid.has(jobsKey) {
		return d.at.errorf("study %q needs jobs in its grid, as in grid: {jobs: [10, 20]}, or else files", d.name)
	}
	if d.at.field("instances") == nil {
		return d.at.errorf("study %q needs instances, the number to draw for each cell, or else files", d.name)
	}
	var err error
	d.replicates, err = d.at.field("instances").integer(instancesDef)
	return err
}
