package pipeline

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"learnshop/pipeline/internal/plan"
	"learnshop/pipeline/report"
	"learnshop/pipeline/spec"
)

const statisticsFile = "statistics.json"

// Report renders the report from the stored results, and solves nothing. It
// works on an unfinished run, and on results whose code has changed since; the
// report then says so.
func Report(ctx context.Context, s *spec.Spec, o Options) error {
	e, err := prepare(s, o)
	if err != nil {
		return err
	}
	if err := e.requireData(); err != nil {
		return err
	}
	unlock, err := e.lock(ctx, publishLock)
	if err != nil {
		return err
	}
	defer unlock()
	now, err := e.lookAtResults(ctx, plan.Plan{AnyCode: true})
	if err != nil {
		return err
	}
	defer now.close()
	if now.Runs.Pending() > 0 {
		fmt.Fprintf(e.Stderr, "Warning: the run is unfinished: %s\n", describe(now.Runs))
	}
	for _, warning := range warnings(now) {
		fmt.Fprintf(e.Stderr, "Warning: %s\n", warning)
	}
	// The footer names the command behind the numbers first.
	var commands []string
	if manifest, err := e.data.Manifest(); err == nil {
		commands = append(commands, manifest.Command)
	}
	return e.render(ctx, now, joinDistinct(append(commands, e.Command)))
}

// requireData keeps a command that only reads from making an empty folder.
func (e *experiment) requireData() error {
	if _, err := os.Stat(string(e.data)); errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("no results are stored in %s: run the experiment first", e.data)
	}
	return nil
}

// lookAtResults is look for the stages that must not put nothing in the place of something.
func (e *experiment) lookAtResults(ctx context.Context, p plan.Plan) (snapshot, error) {
	now, err := e.look(ctx, p)
	if err == nil && now.Runs.Done+now.Runs.Failed == 0 {
		now.close()
		return now, fmt.Errorf("%s has no current results: run the experiment first\n%s", e.data, reasons(now.Reasons))
	}
	return now, err
}

// render is the analyse and report stages. The caller holds publishLock.
func (e *experiment) render(ctx context.Context, now snapshot, command string) error {
	input, err := e.notebookInput(ctx, now)
	if err != nil {
		return err
	}
	input.Provenance = e.provenance(now, command)
	output, err := e.notebook.Execute(input)
	if err != nil {
		return err
	}
	if err := e.data.WriteFile(statisticsFile, output.Statistics); err != nil {
		return err
	}
	if e.Until == StageAnalyse {
		fmt.Fprintf(e.Stdout, "Statistics: %s\n", e.data.Path(statisticsFile))
		return nil
	}
	output.Document.Warnings = append(output.Document.Warnings, warnings(now)...)
	if err := replaceReport(e.reportDir(), output.Document); err != nil {
		return fmt.Errorf("writing the report: %w", err)
	}
	fmt.Fprintf(e.Stdout, "Report: %s and %s\n", filepath.Join(e.reportDir(), markdownFile), filepath.Join(e.reportDir(), htmlFile))
	return nil
}

// warnings are those that a notebook cannot see in the results themselves.
func warnings(now snapshot) (all []string) {
	if now.OtherCode > 0 {
		all = append(all, fmt.Sprintf("Stale: the solvers' code has changed since it computed %d of these %s. The next run computes them again.",
			now.OtherCode, count(now.Runs.Done, "result")))
	}
	if now.Contradicted > 0 {
		all = append(all, fmt.Sprintf("Results contradict each other on %s, so a proof is unsound. The first: %s.",
			count(now.Contradicted, "instance"), now.Contradictions[0]))
	}
	return all
}

// provenance names the code and the machines that computed the results, which
// need not be those that render them.
func (e *experiment) provenance(now snapshot, command string) report.Provenance {
	var versions, machines []string
	for _, solved := range now.SolvedBy() {
		versions, machines = append(versions, solved.Version), append(machines, solved.Machine)
	}
	if here := origin(); len(versions) == 0 {
		versions, machines = []string{here.Version}, []string{here.Machine}
	} else if slices.ContainsFunc(versions, func(version string) bool { return version != here.Version }) {
		versions = append(versions, "rendered by "+here.Version)
	}
	return report.Provenance{
		Spec: filepath.Base(e.spec.File), Seed: strconv.FormatUint(e.spec.Seed, 10),
		Version: joinDistinct(versions), Machine: joinDistinct(machines), Command: command,
	}
}

func joinDistinct(texts []string) string {
	var distinct []string
	for _, text := range texts {
		if text != "" && !slices.Contains(distinct, text) {
			distinct = append(distinct, text)
		}
	}
	return strings.Join(distinct, "; ")
}

const (
	markdownFile = "README.md"
	htmlFile     = "report.html"
)

// replaceReport writes the new report aside and then moves it in, so that a
// failure leaves the old one whole. Other files in dir are the user's, and stay.
func replaceReport(dir string, document report.Document) error {
	draft := filepath.Join(dir, ".draft")
	if err := os.RemoveAll(draft); err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(draft) }()
	if err := report.Write(draft, document); err != nil {
		return err
	}
	// The pages leave first and arrive last: none ever shows another report's figures.
	parts := []string{markdownFile, htmlFile, "figures", "tables"}
	for _, part := range parts {
		if err := os.RemoveAll(filepath.Join(dir, part)); err != nil {
			return err
		}
	}
	for _, part := range slices.Backward(parts) {
		if err := os.Rename(filepath.Join(draft, part), filepath.Join(dir, part)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}
