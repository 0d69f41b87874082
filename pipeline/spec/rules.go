package spec

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"learnshop/algorithms/dominance"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
	"learnshop/internal/collect"
)

// Rule is a dominance rule or a bound, as the spec types it. It has no Parameters until it is bound to a cell.
type Rule struct {
	dominance.Typed
	Listed bool // some entry uses it

	at *node
}

func (r *Rule) keys() keys {
	formula := func(name, doc string, value *string) key { return textKey(name, anyText().about(doc), textOf, value) }
	return keys{
		textKey("name", labelSchema().about("by which an entry of bnb lists the rule"), labelOf, &r.Name).needed(),
		formula("interchange", "a condition under which i then j is no worse than j then i", &r.Interchange),
		formula("bound", "a value below which no completion of the prefix lies", &r.Bound),
		formula("complete", "a condition under which the open jobs by rising order are a best completion", &r.Complete),
		formula("order", "of the open jobs, for complete", &r.Order),
	}
}

// locate places a fault at the key that it is about.
func (r Rule) locate(err error) error {
	at := r.at
	if fault, ok := errors.AsType[*dominance.TypedError](err); ok {
		at = cmp.Or(at.Field(fault.Key), at)
	}
	if err == nil || at == nil {
		return err
	}
	return at.Errorf("%w", err)
}

func (s *Spec) rulesKey() key {
	form := listOf(new(Rule).keys().schema(), 0).about("dominance rules and bounds for bnb, as formulas")
	return declare(rulesKey, form, s.readRules, func() json.RawMessage {
		return optional(collect.Map(s.Rules, func(r Rule) json.RawMessage { return r.keys().write() }))
	})
}

func (s *Spec) readRules(n *node) {
	expect(isList(n), n, `a list, each rule starting with "- name:"`)
	if len(n.Children) > maxRules {
		refuse(n, "%s: there are more than %d", rulesKey, maxRules)
	}
	for _, item := range n.Children {
		rule := Rule{at: item}
		rule.keys().read(item)
		stopOn(rule.locate(rule.Validate()))
		if first := slices.IndexFunc(s.Rules, func(r Rule) bool { return r.Name == rule.Name }); first >= 0 {
			refuse(item, "two rules are named %q; the first is on line %d", rule.Name, s.Rules[first].at.Line)
		}
		s.Rules = append(s.Rules, rule)

		parameters, jobValues := rule.Reads()
		s.loader.ruleKeys = append(s.loader.ruleKeys, parameters...)
		s.loader.ruleColumns = append(s.loader.ruleColumns, slices.DeleteFunc(jobValues, isTiming)...)
	}
	slices.SortFunc(s.Rules, func(a, b Rule) int { return param.CompareNames(a.Name, b.Name) })
	s.loader.rules = s.Rules
}

// isTiming reports whether every job has a value of that name, if only 0.
func isTiming(name string) bool {
	return name == releaseKey || name == byFamily || strings.HasPrefix(name, "setup_")
}

// Bind returns a rule as it is in this cell, or an *input.Error if it reads what the cell lacks.
func (c *Cell) Bind(r Rule) (dominance.Typed, error) {
	r.Parameters = c.ruleParameters(dominance.ModelParameters(c.Machines, c.Shop))
	return r.Typed, c.fits(r)
}

func (c *Cell) ruleParameters(ofModels map[string]float64) map[string]float64 {
	parameters := numbersAmong(c.Values)
	maps.Copy(parameters, ofModels)
	return parameters
}

func (c *Cell) fits(r Rule) error {
	own := slices.Collect(maps.Keys(c.Ranges.Values))
	if c.File != nil {
		own = slices.AppendSeq(own, maps.Keys(c.File.Data.Jobs[0].Values))
	}
	if _, err := r.Compile(c.Kind(), collect.SortedSet(own)); err != nil {
		return r.locate(err)
	}
	_, jobValues := r.Reads()
	for _, name := range jobValues {
		if !isTiming(name) && !c.has(name) {
			return r.locate(&dominance.TypedError{Rule: r.Name, Key: r.Kind(), Err: c.lack(name, "it reads each job's "+name)})
		}
	}
	return nil
}

// ruleBinder gives the cells of a study their rules. It does once what cells have in common.
type ruleBinder struct {
	*declaration
	ofModels map[*learning.Model]map[string]float64
	fitted   map[ruleFit]bool
}

// ruleFit is all that decides whether a rule fits a cell.
type ruleFit struct {
	rule     string
	models   *learning.Model
	file     *JobFile
	features problem.Features
}

func (b ruleBinder) giveTo(cell *Cell) {
	if len(b.rules) == 0 {
		return
	}
	models := &cell.models[0]
	if b.ofModels[models] == nil {
		b.ofModels[models] = dominance.ModelParameters(cell.Machines, cell.Shop)
	}
	parameters := cell.ruleParameters(b.ofModels[models])
	for k, rule := range b.rules {
		rule.Parameters = parameters
		used := false
		for i, a := range b.algorithms {
			if setting := &cell.Settings[i]; a.takesRules && slices.Contains(setting.Values.List(rulesKey), rule.Name) {
				setting.Rules, used = append(setting.Rules, rule.Typed), true
			}
		}
		if !used {
			continue
		}
		b.rules[k].Listed = true
		cell.Rules = append(cell.Rules, rule.Typed)
		if fit := (ruleFit{rule.Name, models, cell.File, cell.features}); !b.fitted[fit] {
			b.fitted[fit] = true
			if err := cell.fits(rule); err != nil {
				stopOn(fmt.Errorf("%w (in study %q, %s)", err, b.name, cell.Name))
			}
		}
	}
	for i := range cell.Settings {
		if setting := &cell.Settings[i]; setting.Rules != nil {
			setting.Definition = setting.Definition.WithRules(setting.Rules)
		}
	}
}

// checkUnusedRules refuses a rule that fits no study, and tells of one that no entry lists.
func (s *Spec) checkUnusedRules() {
	for _, rule := range s.Rules {
		if rule.Listed {
			continue
		}
		faults := collect.Map(s.Studies, func(study *Study) error {
			_, err := study.Cells[len(study.Cells)-1].Bind(rule)
			return err
		})
		if !slices.Contains(faults, nil) {
			stopOn(faults[0])
		}
		s.loader.note(rule.at, "no entry lists the rule %s, so no search uses it; "+
			"to do so, write {use: bnb, rules: [%[1]s]}", rule.Name)
	}
}
