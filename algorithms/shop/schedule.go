package shop

// State is the shop after a prefix of a sequence. The zero State is the start.
type State struct {
	Position   int        // the number of jobs done
	Finish     [3]float64 // when each machine finished them
	Experience [3]float64 // in the unit of each machine's Curve
}

// Actual returns how long a job takes on a machine if it comes next.
func (inst *Instance) Actual(m Machine, s *State, job int) float64 {
	return inst.curves[m].Actual(job, s.Position, s.Experience[m])
}

// Append sets *next to the state after one more job. next may be s itself.
func (inst *Instance) Append(next, s *State, job int) {
	c1, c2, c3 := &inst.curves[M1], &inst.curves[M2], &inst.curves[Assembly]
	var a1, a2, a3 float64
	if inst.rows != nil { // saves three calls in every node of a search
		a1, a2, a3 = c1.fromTable(job, s.Experience[M1]), c2.fromTable(job, s.Experience[M2]), c3.fromTable(job, s.Experience[Assembly])
	} else {
		a1, a2, a3 = inst.Actual(M1, s, job), inst.Actual(M2, s, job), inst.Actual(Assembly, s, job)
	}
	t1, t2 := s.Finish[M1]+a1, s.Finish[M2]+a2
	t3 := Later(Later(t1, t2), s.Finish[Assembly]) + a3
	next.Finish[M1], next.Finish[M2], next.Finish[Assembly] = t1, t2, t3
	next.Experience[M1] = s.Experience[M1] + c1.gains[job]
	next.Experience[M2] = s.Experience[M2] + c2.gains[job]
	next.Experience[Assembly] = s.Experience[Assembly] + c3.gains[job]
	next.Position = s.Position + 1
}

// Later is max for times. The built-in pays for NaN and signed zero, which times never are.
func Later(a, b float64) float64 {
	if a > b {
		return a
	}
	return b
}

// Makespan returns when the last job of a sequence is assembled. The sequence may leave jobs out.
func (inst *Instance) Makespan(sequence []int) float64 {
	return inst.MakespanAfter(&State{}, sequence)
}

// MakespanAfter returns the makespan when the jobs of rest follow a prefix.
func (inst *Instance) MakespanAfter(prefix *State, rest []int) float64 {
	state := *prefix
	inst.Advance(&state, rest)
	return state.Finish[Assembly]
}

// Advance appends jobs to the state, with exactly the arithmetic of Append.
func (inst *Instance) Advance(s *State, jobs []int) {
	if inst.rows == nil {
		for _, job := range jobs {
			inst.Append(s, s, job)
		}
		return
	}
	inst.advanceByTable(s, jobs)
}

// advanceByTable is a function of its own so that its loop stays in registers.
func (inst *Instance) advanceByTable(s *State, jobs []int) {
	f1, f2, f3, rows := inst.curves[M1].table, inst.curves[M2].table, inst.curves[Assembly].table, inst.rows
	t1, t2, t3 := s.Finish[M1], s.Finish[M2], s.Finish[Assembly]
	s1, s2, s3 := int(s.Experience[M1]), int(s.Experience[M2]), int(s.Experience[Assembly])
	s.Position += len(jobs)
	for _, job := range jobs {
		row := &rows[job]
		t1 += float64(row.Time[M1] * f1[s1])
		t2 += float64(row.Time[M2] * f2[s2])
		if t1 > t3 {
			t3 = t1
		}
		if t2 > t3 {
			t3 = t2
		}
		t3 += float64(row.Time[Assembly] * f3[s3])
		s1, s2, s3 = s1+row.Step[M1], s2+row.Step[M2], s3+row.Step[Assembly]
	}
	s.Finish[M1], s.Finish[M2], s.Finish[Assembly] = t1, t2, t3
	s.Experience[M1], s.Experience[M2], s.Experience[Assembly] = float64(s1), float64(s2), float64(s3)
}

// Slot is when one job occupies each machine.
type Slot struct {
	Job        int
	Start, End [3]float64
}

// Schedule returns the earliest start and end of every operation of a sequence.
func (inst *Instance) Schedule(sequence []int) []Slot {
	slots := make([]Slot, len(sequence))
	var state State
	for i, job := range sequence {
		start := state.Finish
		inst.Append(&state, &state, job)
		start[Assembly] = max(start[Assembly], state.Finish[M1], state.Finish[M2])
		slots[i] = Slot{Job: job, Start: start, End: state.Finish}
	}
	return slots
}
