package check

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"learnshop/algorithms/check"
	"learnshop/algorithms/dominance"
	"learnshop/algorithms/param"
	"learnshop/internal/collect"
	"learnshop/pipeline/input"
	"learnshop/pipeline/spec"
)

// problemOfSpec is one kind of problem in a spec, with the rules that are used in it.
type problemOfSpec struct {
	setting    check.Setting
	studies    []string
	typed      []dominance.Typed
	registered map[string]dominance.Rule // those used beside a typed one
	verdicts   []check.Verdict           // of typed, and then of the rules together
}

// Spec tries the typed rules of a spec, or only the named ones, alone and then
// together. If share is set, many checks share the effort of a few.
func Spec(ctx context.Context, file string, names []string, share bool, options Options) error {
	s, err := spec.LoadContext(ctx, file)
	if err != nil {
		return err
	}
	problems, err := problemsOf(s, names)
	if err != nil {
		return err
	}
	checks := collect.Sum(problems, func(p *problemOfSpec) int { return len(p.typed) + 1 })
	if effort := &options.Effort; share {
		effort.Evaluations = min(effort.Evaluations, max(check.Quick().Evaluations, 12*effort.Evaluations/checks))
	}
	for _, p := range problems {
		if err := p.try(ctx, options.Effort); err != nil {
			return userError(ctx, err)
		}
		if _, err := io.WriteString(options.Out, p.String()); err != nil {
			return err
		}
	}
	return conclude(problems, options)
}

// problemsOf gives a rule that no entry names to every cell that it suits.
// Loading has refused a rule that suits none.
func problemsOf(s *spec.Spec, names []string) (problems []*problemOfSpec, err error) {
	if len(s.Rules) == 0 {
		return nil, input.Errorf(s.File, 0, "there are no typed rules to check; they go under the key rules, at the top")
	}
	known := collect.SortedSet(collect.Map(s.Rules, func(rule spec.Rule) string { return rule.Name }))
	for _, name := range names {
		if !slices.Contains(known, name) {
			return nil, input.Errorf(s.File, 0, "%w", param.Unknown("typed rule", name, known))
		}
	}
	byKey := map[string]*problemOfSpec{}
	for _, study := range s.Studies {
		for _, cell := range study.Cells {
			var typed []dominance.Typed
			for _, rule := range s.Rules {
				inUse := slices.ContainsFunc(cell.Rules, func(used dominance.Typed) bool { return used.Name == rule.Name })
				if !inUse && rule.Listed || len(names) > 0 && !slices.Contains(names, rule.Name) {
					continue
				}
				if bound, err := cell.Bind(rule); err == nil {
					typed = append(typed, bound)
				}
			}
			if len(typed) == 0 {
				continue
			}
			p := &problemOfSpec{setting: cell.CheckSetting(), typed: typed, registered: map[string]dominance.Rule{}}
			if key := p.key(); byKey[key] == nil {
				byKey[key], problems = p, append(problems, p)
			}
			byKey[p.key()].add(study, cell)
		}
	}
	return problems, nil
}

func (p *problemOfSpec) key() string {
	key := p.setting.String()
	for _, rule := range p.typed {
		key += "\n" + rule.Identity()
	}
	return key
}

func (p *problemOfSpec) add(study *spec.Study, cell *spec.Cell) {
	if !slices.Contains(p.studies, study.Name) {
		p.studies = append(p.studies, study.Name)
	}
	for _, setting := range cell.Settings {
		if len(setting.Rules) == 0 {
			continue
		}
		for _, name := range setting.Values.List("rules") {
			if rule, err := dominance.Lookup(name); err == nil {
				p.registered[name] = rule
			}
		}
	}
}

// try leaves a refuted rule out of those that it tries together, as it would fail there too.
func (p *problemOfSpec) try(ctx context.Context, effort check.Effort) error {
	p.verdicts = make([]check.Verdict, len(p.typed))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for k := range p.typed {
		group.Go(func() error {
			verdicts, err := check.Claims(ctx, p.setting, p.typed[k:k+1], effort)
			copy(p.verdicts[k:], verdicts)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	var standing []dominance.Typed
	for k, rule := range p.typed {
		if p.verdicts[k].Finding != check.Refuted {
			standing = append(standing, rule)
		}
	}
	registered := slices.SortedFunc(maps.Values(p.registered), func(a, b dominance.Rule) int { return strings.Compare(a.Name, b.Name) })
	if len(standing) == 0 || len(standing)+len(registered) == 1 {
		return nil
	}
	verdict, err := check.Together(ctx, p.setting, standing, registered, effort)
	p.verdicts = append(p.verdicts, verdict)
	return err
}

func (p *problemOfSpec) String() string {
	text := fmt.Sprintf("In %s, for %v:\n", strings.Join(p.studies, ", "), p.setting)
	for k, verdict := range p.verdicts {
		name := verdict.Formula + " together"
		if k < len(p.typed) {
			name = verdict.Rule + parametersOf(p.typed[k])
		}
		text += fmt.Sprintf("\n%s: %v", name, verdict)
	}
	return text + "\n"
}

func parametersOf(rule dominance.Typed) string {
	names, _ := rule.Reads()
	values := param.Values{}
	for _, name := range names {
		values[name] = param.FormatNumber(rule.Parameters[name])
	}
	if len(values) == 0 {
		return ""
	}
	return " (" + values.String() + ")"
}

// conclude saves the first counterexample, and fails if there is one, or if a rule applied nowhere.
func conclude(problems []*problemOfSpec, options Options) error {
	refuted, applied := map[string]bool{}, map[string]bool{}
	var setting check.Setting
	var first check.Verdict
	for _, p := range problems {
		for k, verdict := range p.verdicts {
			name := "the rules together"
			if k < len(p.typed) {
				name = verdict.Rule
				applied[name] = applied[name] || verdict.Finding != check.NeverApplied
			}
			if verdict.Finding != check.Refuted {
				continue
			}
			if len(refuted) == 0 {
				setting, first = p.setting, verdict
			}
			refuted[name] = true
		}
	}
	saved, err := save(options.Save, setting, first)
	_, printErr := io.WriteString(options.Out, strings.TrimPrefix(saved, "\n"))
	maps.DeleteFunc(applied, func(_ string, applied bool) bool { return applied })
	switch err := errors.Join(err, printErr); {
	case err != nil:
		return err
	case len(refuted) > 0:
		return fmt.Errorf("refuted: %s", strings.Join(slices.Sorted(maps.Keys(refuted)), ", "))
	case len(applied) > 0:
		return idleError{fmt.Errorf("never applied: %s", strings.Join(slices.Sorted(maps.Keys(applied)), ", "))}
	}
	return nil
}
