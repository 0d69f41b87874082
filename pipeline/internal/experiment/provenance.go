package experiment

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"learnshop/internal/collect"
	"learnshop/pipeline/internal/provenance"
	"learnshop/pipeline/report"
	"learnshop/pipeline/store"
)

func origin() store.Origin {
	return store.Origin{Version: provenance.Version(), Machine: provenance.Machine()}
}

// provenance names the code and the machines that computed the results, which
// need not be those that render them.
func (e *Experiment) provenance(now Snapshot) report.Provenance {
	var versions, machines []string
	for _, solved := range now.SolvedBy() {
		versions, machines = append(versions, solved.Version), append(machines, solved.Machine)
	}
	if here := origin(); len(versions) == 0 {
		versions, machines = []string{here.Version}, []string{here.Machine}
	} else if slices.ContainsFunc(versions, func(version string) bool { return version != here.Version }) {
		versions = append(versions, "rendered by "+here.Version)
	}
	// The command behind the numbers comes first.
	var commands []string
	if manifest, err := e.Data.Manifest(); err == nil {
		commands = append(commands, manifest.Command)
	}
	return report.Provenance{
		Spec: filepath.Base(e.Spec.File), Seed: strconv.FormatUint(e.Spec.Seed, 10),
		Version: joinDistinct(versions), Machine: joinDistinct(machines), Command: joinDistinct(append(commands, e.Command)),
	}
}

func joinDistinct(texts []string) string {
	return strings.Join(collect.Filter(collect.Distinct(texts), func(text string) bool { return text != "" }), "; ")
}
