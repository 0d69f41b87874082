package experiment

import (
	"context"
	"errors"
	"slices"
	"sync"

	"learnshop/internal/collect"
	"learnshop/pipeline/generate"
	"learnshop/pipeline/internal/plan"
	"learnshop/pipeline/internal/tables"
	"learnshop/pipeline/notebook"
	"learnshop/pipeline/report"
	"learnshop/pipeline/spec"
)

// StatisticsFile is where Analyse writes in the data folder.
const StatisticsFile = "statistics.json"

// Analyse executes the notebook, and saves the outcome of its tests. A notebook
// leaves cores idle and needs no journal, so other work can be done meanwhile.
func (e *Experiment) Analyse(ctx context.Context, now Snapshot, meanwhile ...func()) (report.Document, error) {
	defer saveMemory(now.Runs.Done)()
	input, err := e.NotebookInput(ctx, now)
	if err != nil {
		return report.Document{}, err
	}
	var others sync.WaitGroup
	for _, work := range meanwhile {
		others.Go(work)
	}
	output, err := e.notebook.Execute(input)
	others.Wait()
	if err != nil {
		return report.Document{}, err
	}
	output.Document.Warnings = append(output.Document.Warnings, now.Warnings()...)
	return output.Document, errors.Join(e.saveChecks(), e.Data.WriteFile(StatisticsFile, output.Statistics))
}

// NotebookInput gives a notebook the very rows that are exported, as columns.
func (e *Experiment) NotebookInput(ctx context.Context, now Snapshot) (notebook.Input, error) {
	if err := e.findChecks(ctx); err != nil {
		return notebook.Input{}, err
	}
	checked, err := e.checkColumns()
	if err != nil {
		return notebook.Input{}, err
	}
	jobs, runs := tables.Instances(e.Spec, now.misread()), now.layout()
	results := newFrame(runs.Columns, now.Runs.Done+now.Runs.Failed)
	improvements := newFrame(tables.Improvements.Columns, 0)
	walk, stop := now.Showing(e.Stderr, "Reading")
	err = eachRunRow(ctx, walk, runs, results.add, improvements.add)
	stop()
	// The largest table is the one that fewest notebooks read.
	instances := lazyColumns(jobs.Columns, jobCount(e.Spec), func(f frame) {
		for row := range jobs.Rows {
			_ = f.add(row) // its numbers were formatted just now
		}
	})

	find := instanceFinder(e.Spec, now.misread())
	input := notebook.Input{
		Name: e.Spec.Name, Studies: e.studies(),
		Results: results.columns(), Instances: instances, Improvements: improvements.columns(), Checks: checked,
		Missing: now.Runs.Missing + now.Runs.Stale, Provenance: e.provenance(now),
		Notices: slices.Concat(now.findings(), e.ruleNotices(), now.cautions()),
		Problem: building(find, (*generate.Instance).Problem),
	}
	input.Instance = building(find, (*generate.Instance).Build)
	return input, err
}

// building builds what find finds, and gives nil for an unknown instance.
func building[T any](find finder, build func(*generate.Instance) (*T, error)) func(study, name string) (*T, error) {
	return func(study, name string) (*T, error) {
		if instance := find(study, name); instance != nil {
			return build(instance)
		}
		return nil, nil
	}
}

func (e *Experiment) studies() (all []notebook.Study) {
	for _, study := range e.Spec.Studies {
		described := notebook.Study{
			Name: study.Name, GridKeys: study.Keys, Algorithms: study.Labels, AlgorithmKeys: study.AlgorithmKeys,
			Objective: study.Objective.Name, Repeats: study.Repeats, Budget: study.Cells[0].Budget > 0,
			Evaluations: study.Cells[0].Evaluations > 0,
		}
		if study.Objective.Formula != nil {
			described.Formula = study.Objective.Name
			described.CanVanish = slices.ContainsFunc(study.Cells, func(cell *spec.Cell) bool {
				return cell.Objective.CanVanish()
			})
		}
		all = append(all, described)
	}
	return all
}

func jobCount(s *spec.Spec) (jobs int) {
	for _, study := range s.Studies {
		jobs += study.Replicates * collect.Sum(study.Cells, func(cell *spec.Cell) int { return cell.Size })
	}
	return jobs
}

type finder func(study, name string) *generate.Instance

// instanceFinder keeps the instances only for a notebook that asks for one.
func instanceFinder(s *spec.Spec, misread bool) finder {
	type key struct{ study, name string }
	all := sync.OnceValue(func() map[key]*generate.Instance {
		byName := make(map[key]*generate.Instance, s.Instances())
		for instance := range generate.Instances(s) {
			if misread { // a chart must show the problem that the results are of
				instance, _ = plan.AsMisread(instance)
			}
			byName[key{instance.Study.Name, instance.Name}] = instance
		}
		return byName
	})
	return func(study, name string) *generate.Instance { return all()[key{study, name}] }
}
