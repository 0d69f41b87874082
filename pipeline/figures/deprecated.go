package figures

// Gantt is a [Schedule] of the paper's shop.
//
// Deprecated: Use [Schedule], which takes any shop.
type Gantt struct {
	Title string // the makespan if empty
	Jobs  []GanttJob
}

// GanttJob is one job of a schedule, with its times on M1, M2 and the assembly
// machine. Jobs come in the order in which they run.
//
// Deprecated: Use [ScheduledJob].
type GanttJob struct {
	Label      string
	Start, End [3]float64
}

func (Gantt) seriesNames() []string { return nil }

func (g Gantt) draw(palette Palette) *Drawing {
	s := Schedule{Title: g.Title, Machines: []string{"M1", "M2", "Assembly"}}
	for _, job := range g.Jobs {
		s.Jobs = append(s.Jobs, ScheduledJob{Label: job.Label, Start: job.Start[:], End: job.End[:]})
	}
	return s.draw(palette)
}
