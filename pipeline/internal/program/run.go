package program

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"

	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
)

// run is what a program has said so far.
type run struct {
	problem     *problem.Problem
	interactive bool
	budget      budget

	best   []int
	value  float64
	claims claims
	asked  bool   // for an evaluation
	wasted int    // bytes that were neither progress nor a request
	stray  string // the first line that was not meant for us
	stderr tail
}

// message is a line of a program's output. Its own idea of a value is not asked for.
type message struct {
	Sequence []float64 `json:"sequence"` // floats, as some languages write 3.0
	Evaluate []float64 `json:"evaluate"`

	// A program may use these names for something else of its own, so they can have any type.
	Nodes      json.RawMessage `json:"nodes"`
	LowerBound json.RawMessage `json:"lower_bound"`
	Status     json.RawMessage `json:"status"`
}

// parseMessage returns no message for the banners and logs of solvers' libraries, which do no harm.
func parseMessage(text []byte) (m message, err error) {
	if !bytes.HasPrefix(text, []byte("{")) || json.Unmarshal(text, &m) == nil {
		return m, nil
	}
	if bytes.Contains(text, []byte("sequence")) || bytes.Contains(text, []byte("evaluate")) {
		err = fmt.Errorf(`printed %s, which is not JSON like {"sequence": [3, 1, 2]}`, excerpt(text))
	}
	return message{}, err
}

// hear takes one line, and returns the answer if it is a request. An error ends the run.
func (r *run) hear(ctx context.Context, l line) (progressed bool, answer []byte, err error) {
	if l.err != nil {
		return false, nil, l.err
	}
	text := bytes.TrimSpace(bytes.TrimPrefix(l.text, []byte("\uFEFF")))
	m, err := parseMessage(text)
	if err != nil {
		return false, nil, err
	}
	if m.Evaluate != nil {
		answer, err = r.evaluate(ctx, m.Evaluate)
		return r.budget.limited(), answer, err // only a budget puts an end to requests
	}
	if m.Sequence != nil {
		progressed, err = r.offer(ctx, m.Sequence)
		if err != nil {
			return false, nil, err
		}
	}
	understood, advanced := r.claims.hear(m, r.best != nil, r.value)
	if progressed || advanced {
		return true, nil, nil
	}
	if m.Sequence == nil && !understood && r.stray == "" && len(text) > 0 {
		r.stray = excerpt(text)
	}
	const leastCost = 16 // of a line, so that a flood of empty ones ends as soon
	r.wasted += max(len(l.text), leastCost)
	if r.wasted > maxWasted {
		return false, nil, errors.New("was stopped for flooding its output: it should print only better sequences")
	}
	return false, nil, nil
}

func excerpt(text []byte) string {
	const longest = 60
	if len(text) > longest {
		return "`" + printable(string(text[:longest])) + "...`"
	}
	return "`" + printable(string(text)) + "`"
}

func (r *run) offer(ctx context.Context, numbers []float64) (improved bool, err error) {
	sequence, err := r.jobs(numbers)
	if err == nil && len(sequence) < r.problem.Len() {
		err = fmt.Errorf("it has %d of the %d jobs", len(sequence), r.problem.Len())
	}
	if err != nil {
		return false, fmt.Errorf("printed a wrong sequence: %w", err)
	}
	value := r.problem.Value(sequence)
	if !r.improvedBy(value) {
		return false, nil
	}
	// Under a budget, what it had asked about would be the best already: this one is new, and costs.
	if r.budget.limited() && !r.budget.take() && r.best != nil {
		return false, errSpent
	}
	r.keep(ctx, sequence, value)
	return true, nil
}

func (r *run) improvedBy(value float64) bool { return r.best == nil || value < r.value }

func (r *run) keep(ctx context.Context, sequence []int, value float64) {
	r.best, r.value = sequence, value
	if !r.budget.spent { // otherwise the end of the run records it, with the full count
		problem.Improved(ctx, value)
	}
}

func (r *run) evaluate(ctx context.Context, numbers []float64) ([]byte, error) {
	if !r.interactive {
		return nil, errors.New("asked for an evaluation, which needs interactive: true in its entry of the spec")
	}
	sequence, err := r.jobs(numbers)
	if err == nil && len(sequence) == 0 {
		err = errors.New("it is empty")
	}
	if err != nil {
		return nil, fmt.Errorf("asked about a wrong sequence: %w", err)
	}
	r.asked = true
	if !r.budget.take() {
		return nil, errSpent
	}
	value := r.problem.Value(sequence)
	// The budget may end before the program can offer what it has found.
	if r.budget.limited() && len(sequence) == r.problem.Len() && r.improvedBy(value) {
		r.keep(ctx, sequence, value)
	}
	return fmt.Appendf(nil, "{\"value\": %s}\n", param.FormatNumber(value)), nil
}

// jobs turns distinct job numbers from 1 into a sequence.
func (r *run) jobs(numbers []float64) ([]int, error) {
	n := r.problem.Len()
	sequence, seen := make([]int, 0, n), make([]bool, n)
	for _, number := range numbers {
		if number < 1 || number > float64(n) || number != math.Trunc(number) {
			return nil, fmt.Errorf("there is no job %s, as jobs are numbered from 1 to %d", param.FormatNumber(number), n)
		}
		job := int(number) - 1
		if seen[job] {
			return nil, fmt.Errorf("job %d comes twice", job+1)
		}
		sequence, seen[job] = append(sequence, job), true
	}
	return sequence, nil
}
