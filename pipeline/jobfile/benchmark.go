package jobfile

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
	"learnshop/internal/collect"
	"learnshop/pipeline/input"
)

// mostBenchmarkBytes is far above any published file, and bounds the search for a layout.
const mostBenchmarkBytes = 256 << 20

// benchmark is a file of one or more instances, all of whose numbers are explained.
type benchmark struct {
	path   string
	blocks []block
	names  []string // by block: its name in the file, or its number from 1
	notes  []string
}

func parseBenchmark(path, data string, options Options) (*benchmark, error) {
	l, err := layoutNamed(options.Layout)
	switch {
	case err != nil:
		return nil, &input.Error{Err: err}
	case len(data) > mostBenchmarkBytes:
		return nil, input.Errorf(path, 0, "the file is larger than the limit of %d MiB", mostBenchmarkBytes>>20)
	case strings.HasPrefix(data, "PK\x03\x04"):
		return nil, input.Errorf(path, 0, "this is a workbook or an archive, and --layout is for text files")
	}
	// Only the descriptions can be in an old code page, so a guess needs no note.
	text, _, err := input.DecodeText(path, data, options.Encoding)
	if err != nil {
		return nil, err
	}
	lines := splitLines(text)
	blocks, fault := l.blocks(lines)
	if fault != nil && l.name == orlibLayout && startsAsSeries(lines) { // that library has both kinds
		blocks, fault = seriesBlocks(lines)
	}
	if fault != nil {
		return nil, explain(path, lines, fault)
	}
	b := &benchmark{path: path, blocks: blocks}
	for i, block := range blocks {
		b.names = append(b.names, cmp.Or(block.name, strconv.Itoa(i+1)))
	}
	if remark, found := doubtful(lines, math.MaxInt); found {
		b.notes = append(b.notes, remark)
	}
	return b, nil
}

// explain adds the likely cause to a fault.
func explain(path string, lines []numberLine, fault *input.Error) error {
	if advice := layoutAdvice(lines); advice != "" {
		return input.Errorf(path, fault.Line, "%w; the file fits %s", fault.Err, advice)
	}
	if remark, found := doubtful(lines, cmp.Or(fault.Line, math.MaxInt)); found {
		return input.Errorf(path, fault.Line, "%w; %s", fault.Err, remark)
	}
	return &input.Error{File: path, Line: fault.Line, Err: fault.Err}
}

// layoutAdvice names the layouts that explain every number of a file, if any.
func layoutAdvice(lines []numberLine) string {
	fitting := slices.DeleteFunc(slices.Clone(layouts), func(l layout) bool {
		_, fault := l.blocks(lines)
		return fault != nil || l.series && !startsAsSeries(lines)
	})
	if len(fitting) == 1 {
		return "--layout " + fitting[0].name
	}
	choices := collect.Map(fitting, func(l layout) string { return "--layout " + l.name + " if " + l.sign })
	return strings.Join(choices, ", or ")
}

// suggestLayout returns an error for a file that is no table because it is a benchmark's, and otherwise nil.
func suggestLayout(path, data, encoding string) error {
	if len(data) > mostBenchmarkBytes {
		return nil
	}
	text, _, err := input.DecodeText(path, data, encoding)
	if err != nil {
		return nil //nolint:nilerr // the table's own error says this
	}
	const opening = "this has no header that names its columns, and looks like a benchmark file: pass "
	lines := splitLines(text)
	if advice := layoutAdvice(lines); advice != "" && !strings.Contains(strings.ToLower(text), "m1") {
		return input.Errorf(path, 0, opening+"%s", advice)
	}
	if len(lines) > 1 && len(lines[0].numbers) == 2 && len(lines[1].numbers) > 2 {
		return input.Errorf(path, 0, opening+"--layout with one of %s", strings.Join(Layouts(), ", "))
	}
	return nil
}

// chooseOne finds an instance by its name or, failing that, its number from 1.
func (b *benchmark) chooseOne(options Options) ([]int, error) {
	wanted, count := options.Instance, len(b.names)
	if wanted == "" {
		if count > 1 {
			b.notes = append(b.notes, fmt.Sprintf("the first of %d instances is read; choose another with --instance, up to %s",
				count, b.names[count-1]))
		}
		return []int{0}, nil
	}
	if i := slices.IndexFunc(b.names, func(name string) bool { return strings.EqualFold(name, wanted) }); i >= 0 {
		return []int{i}, nil
	}
	if number, err := strconv.Atoi(wanted); err == nil && number >= 1 && number <= count {
		return []int{number - 1}, nil
	}
	return nil, &input.Error{File: b.path, Err: param.Unknown("instance", wanted, b.names)}
}

// chooseAll refuses names that could not follow a file's name and a #.
func (b *benchmark) chooseAll(Options) ([]int, error) {
	seen := map[string]bool{}
	for _, name := range b.names {
		if len(b.names) > 1 && (seen[name] || strings.Contains(name, "#")) {
			return nil, input.Errorf(b.path, 0, "the name %q does not tell its instance from the others", name)
		}
		seen[name] = true
	}
	return collect.Indices(len(b.names)), nil
}

// file returns one of the instances.
func (b *benchmark) file(i int, options Options) (*File, error) {
	block, components := b.blocks[i], max(options.Components, 1)
	if components > block.machines {
		return nil, input.Errorf(b.path, 0, "--components is %d, but there are only %d machines", components, block.machines)
	}
	f := &File{Path: b.path, Instances: b.names, published: block.published}
	f.Data.Shop = problem.Shop{Components: components, Stages: block.machines - components}
	for _, note := range slices.Concat(b.notes, block.notes) {
		f.note("%s", note)
	}
	f.takeTimes(block)
	if block.due != nil {
		f.extras = append(f.extras, extra{title: dueColumn, values: block.due})
	}
	if block.weights != nil {
		f.extras = append(f.extras, extra{title: weightColumn, values: block.weights})
	}
	f.takeDueAndWeight()
	switch {
	case block.setups == nil:
		return f, nil
	case options.Setups != "":
		return nil, input.Errorf(b.path, block.setups[0].line, "the file has changeovers of its own, so it does not go with --setups")
	}
	return f, f.takeMatrices(block)
}

func (f *File) takeTimes(b block) {
	f.Data.Jobs = newJobs(b.jobs, b.machines)
	f.numberJobs()
	if !b.byMachine {
		for j, row := range b.rows {
			copy(f.Data.Jobs[j].Times, row.numbers)
			f.Lines = append(f.Lines, row.line)
		}
		return
	}
	f.Lines = slices.Repeat([]int{b.rows[0].line}, b.jobs)
	for m, row := range b.rows {
		f.machineLines = append(f.machineLines, row.line)
		for j, time := range row.numbers {
			f.Data.Jobs[j].Times[m] = time
		}
	}
}

// takeMatrices makes each job a family of its own.
func (f *File) takeMatrices(b block) error {
	times, err := problem.NewChangeovers(b.machines, f.Labels)
	if err != nil {
		return &input.Error{File: f.Path, Line: b.setups[0].line, Err: err}
	}
	for i, row := range b.setups {
		for to, time := range row.numbers {
			times.Set(i/b.jobs, i%b.jobs, to, time)
		}
	}
	f.byJob = &changeovers{times: times, families: newFamilies(f.Labels).ofJob}
	return nil
}
