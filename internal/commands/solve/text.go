package solve

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
	"learnshop/internal/console"
	"learnshop/pipeline/report"
)

var statusWords = map[problem.Status]string{
	problem.Claimed:   "claimed (optimal by the algorithm's own word, not proved)",
	problem.Optimal:   "optimal (proved)",
	problem.Feasible:  "feasible (not proved optimal)",
	problem.NodeLimit: "node-limit (the best found so far)",
	problem.TimeLimit: "time-limit (the best found so far)",
}

// String gives the plan for a terminal, with the summary last, where it stays
// in view below a long schedule.
func (p *Plan) String() string {
	rows := p.rows()
	names := len(p.Schedule.names(0))
	alignment := "r" + strings.Repeat("l", names) + strings.Repeat("r", len(rows[0])-1-names)
	return console.Table(alignment, rows) + "\n" + console.Table("ll", p.summary()) + console.Notes(p.Notes)
}

func (p *Plan) rows() [][]string {
	s, decimals := p.Schedule, p.decimals()
	titles, numbers := s.table("#", " ")
	rows := [][]string{titles}
	for i, slot := range s.slots {
		row, normal := append([]string{strconv.Itoa(i + 1)}, s.names(i)...), p.task.problem.Job(slot.Job).Times
		for _, c := range numbers {
			switch m := c.machine; {
			case m != nil && normal[*m] == 0 && *m < p.Shop.Components && p.Shop != problem.PaperShop():
				row = append(row, "-") // the job has no such part
			case c.isTime:
				row = append(row, fixed(c.of(slot), decimals))
			default:
				row = append(row, param.FormatNumber(c.of(slot)))
			}
		}
		rows = append(rows, row)
	}
	return rows
}

func (p *Plan) summary() (lines [][]string) {
	add := func(name, text string) { lines = append(lines, []string{name, text}) }
	if p.Shop != problem.PaperShop() || len(p.Columns) > 0 || p.task.file.Columns == nil {
		add("Shop", p.shopText())
	}
	add("Model", p.Model)
	if p.task.given {
		add("Algorithm", "none: the order was given")
	} else {
		add("Algorithm", fmt.Sprintf("%s (%v), seed %d", p.Algorithm, p.Parameters, p.Seed))
	}
	if p.task.evaluations > 0 {
		add("Evaluations", fmt.Sprintf("%d of %d", p.Evaluations, p.task.evaluations))
	}
	add("Makespan", fixed(p.Makespan, p.decimals()))
	if !p.task.problem.Objective().IsMakespan() {
		add("Objective", p.Objective)
		add("Value", p.formatValue(p.Value))
	}
	if p.BestKnown != nil {
		add("Best known", p.bestKnownText())
	}
	lower, gap := "unknown", "unknown"
	if p.LowerBound != nil {
		lower = p.formatValue(*p.LowerBound)
	}
	if p.GapPercent != nil {
		gap = report.FormatSignificant(*p.GapPercent, 3) + "%"
	} else if p.LowerBound != nil && p.task.problem.Objective().CanVanish() {
		gap = p.formatValue(p.Value-*p.LowerBound) + " (value minus bound)"
	}
	add("Lower bound", lower)
	add("Gap", gap)
	add("Status", cmp.Or(statusWords[p.Status], string(p.Status)))
	return lines
}

func (p *Plan) bestKnownText() string {
	text, percent := param.FormatNumber(*p.BestKnown)+", by the file's header", 100*(p.Value / *p.BestKnown - 1)
	switch {
	case p.task.problem.Better(*p.BestKnown, p.Value):
		return fmt.Sprintf("%s; this schedule is %s%% above it", text, report.FormatSignificant(percent, 3))
	case p.task.problem.Better(p.Value, *p.BestKnown):
		return fmt.Sprintf("%s; this schedule beats it by %s%%", text, report.FormatSignificant(-percent, 3))
	}
	return text
}

func (p *Plan) shopText() string {
	text := p.Shop.String()
	for _, name := range p.Schedule.machines {
		if column, renamed := p.Columns[name]; renamed {
			text += fmt.Sprintf("; %s is %q", name, column)
		}
	}
	return text
}

// fixed prints no "-0.00" for a job that is early by a rounding error.
func fixed(value float64, decimals int) string {
	text := strconv.FormatFloat(value, 'f', decimals, 64)
	if strings.Trim(text, "-0.") == "" {
		return strings.TrimPrefix(text, "-")
	}
	return text
}

func isFraction(value float64) bool { return value != math.Trunc(value) }

// sixDigits returns the decimals that give a number six significant digits, and at least two.
func sixDigits(size float64) int { return max(5-int(math.Floor(math.Log10(cmp.Or(size, 1)))), 2) }

// decimals gives the makespan six significant digits, and whole times none.
func (p *Plan) decimals() int {
	for _, slot := range p.Schedule.slots {
		job := p.task.problem.Job(slot.Job)
		if slices.ContainsFunc(slices.Concat(slot.Setup, slot.Start, slot.End, []float64{job.Due, job.Release}), isFraction) {
			return sixDigits(p.Makespan)
		}
	}
	return 0
}

// formatValue prints a value like a time, unless weights make it of another size.
func (p *Plan) formatValue(value float64) string {
	goal := p.task.goal
	if (goal.Weighted || goal.Cost != nil || goal.Formula != nil) && isFraction(p.Value) {
		return fixed(value, sixDigits(math.Abs(p.Value)))
	}
	return fixed(value, p.decimals())
}
