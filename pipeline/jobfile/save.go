package jobfile

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
	"learnshop/internal/collect"
)

// Save writes data as a job file that [Load] reads back exactly, with the columns
// that a problem of this kind reads. Changeovers go to NAME-setups.csv beside it.
// Without labels, the jobs are J1, J2 and so on. It returns the paths.
func Save(path string, data problem.Data, kind problem.Kind, labels []string) (written []string, err error) {
	for j := len(labels); j < len(data.Jobs); j++ {
		labels = append(slices.Clip(labels), "J"+strconv.Itoa(j+1))
	}
	columns := savedColumns(data, kind)
	rows := [][]string{{labelColumn}}
	for _, column := range columns {
		if slices.Contains(rows[0], column.title) {
			return nil, fmt.Errorf("%s: a formula reads job.%s, so a job file cannot have that column for anything else", path, column.title)
		}
		rows[0] = append(rows[0], column.title)
	}
	for j := range data.Jobs {
		cells := collect.Map(columns, func(column savedColumn) string { return column.cell(&data.Jobs[j]) })
		rows = append(rows, append([]string{labels[j]}, cells...))
	}
	if err := writeRows(path, rows); err != nil {
		return nil, err
	}
	if data.Changeovers == nil {
		return []string{path}, nil
	}
	beside := strings.TrimSuffix(path, filepath.Ext(path)) + "-setups.csv"
	return []string{path, beside}, writeRows(beside, changeoverRows(data))
}

type savedColumn struct {
	title string
	cell  func(*problem.Job) string
}

func savedColumns(data problem.Data, kind problem.Kind) (columns []savedColumn) {
	add := func(wanted bool, title string, number func(*problem.Job) float64) {
		if wanted {
			columns = append(columns, savedColumn{title, func(job *problem.Job) string { return param.FormatNumber(number(job)) }})
		}
	}
	names, has := data.Shop.Names(), data.Features()
	for m, name := range names {
		add(true, name, func(job *problem.Job) float64 { return job.Times[m] })
	}
	values := slices.AppendSeq(needs(kind.Models, kind.Objective), maps.Keys(data.Jobs[0].Values))
	if readsIndex(kind.Models) {
		values = append(values, indexColumn)
	}
	for _, name := range collect.SortedSet(values) {
		_, own := data.Jobs[0].Values[name]
		add(own || name == dueColumn || name == weightColumn || name == indexColumn, name, func(job *problem.Job) float64 {
			value, _ := job.Value(name)
			return value
		})
	}
	add(has.Has(problem.ReleaseDates), releaseColumn, func(job *problem.Job) float64 { return job.Release })
	for m, name := range names {
		add(has.Has(problem.OwnSetups), setupPrefix+name, func(job *problem.Job) float64 {
			if job.Setups == nil {
				return 0
			}
			return job.Setups[m]
		})
	}
	if data.Changeovers != nil {
		columns = append(columns, savedColumn{familyColumn, func(job *problem.Job) string { return data.Changeovers.Families[job.Family] }})
	}
	return columns
}

// changeoverRows leaves out the families without a job, which a table may not name.
func changeoverRows(data problem.Data) [][]string {
	present := collect.SortedSet(collect.Map(data.Jobs, func(job problem.Job) int { return job.Family }))
	rows, names := [][]string{{machineColumn, fromColumn, toColumn, timeColumn}}, data.Changeovers.Families
	for m, machine := range data.Shop.Names() {
		for _, from := range append([]int{problem.First}, present...) {
			name := ""
			if from != problem.First {
				name = names[from]
			}
			for _, to := range present {
				rows = append(rows, []string{machine, name, names[to], param.FormatNumber(data.Changeovers.At(m, from, to))})
			}
		}
	}
	return rows
}

func writeRows(path string, rows [][]string) error {
	var content bytes.Buffer
	if err := csv.NewWriter(&content).WriteAll(rows); err != nil {
		return err
	}
	return os.WriteFile(path, content.Bytes(), 0o666)
}
