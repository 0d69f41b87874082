package figures

// Gantt charts a schedule: a row per machine and a bar per operation.
type Gantt struct {
	Title string // optional
	Jobs  []GanttJob
}

// GanttJob is one job of a schedule, with its times on M1, M2 and the assembly
// machine. Jobs come in the order in which they run.
type GanttJob struct {
	Label      string
	Start, End [3]float64
}
