package store

import (
	"hash/crc32"
	"slices"
	"strconv"
	"strings"
	"time"

	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
)

// A record is one line: its CRC-32 in hexadecimal, then a tab before each field.
// Formats 2 and 3 each add fields at the end, which a record without them leaves out.
const checksumWidth = 8

// appendLine appends r as a line of the journal.
func (r *Record) appendLine(buffer []byte) []byte {
	line := append(buffer, "00000000"...)
	for _, text := range [...]string{
		r.Study, r.Instance, r.Algorithm, r.Jobs, r.Model, r.Use, r.Parameters, r.Code,
		r.Version, r.Machine, string(r.Status), r.Error,
	} {
		line = appendText(line, text)
	}
	line = strconv.AppendUint(append(line, '\t'), r.Seed, 10)
	line = appendInt(line, r.Nodes)
	for _, number := range [...]float64{r.Makespan, r.LowerBound, r.Seconds} {
		line = appendFloat(line, number)
	}
	line = appendInt(line, int64(len(r.Sequence)))
	for _, job := range r.Sequence {
		line = appendInt(line, int64(job))
	}
	line = appendInt(line, int64(len(r.Rules)))
	for _, rule := range r.Rules {
		line = appendInt(appendInt(appendText(line, rule.Name), rule.Applied), rule.Only)
	}
	line = appendInt(line, int64(len(r.Notes)))
	for _, note := range r.Notes {
		line = appendText(line, note)
	}
	switch {
	case r.needsFormatThree():
		line = r.appendFormatThree(r.appendFormatTwo(line))
	case r.needsFormatTwo():
		line = r.appendFormatTwo(line)
	}
	checksum := lineChecksum(line[len(buffer)+checksumWidth:])
	copy(line[len(buffer):], checksum[:])
	return append(line, '\n')
}

func (r *Record) needsFormatTwo() bool {
	return r.Repeat != 0 || r.Terms != "" || r.Objective != "" || r.Budget != 0 || r.Program != "" ||
		r.Clocked || r.Crowded || r.value != 0 || r.zeroBound || r.steps != 0 || len(r.trace) > 0
}

func (r *Record) appendFormatTwo(line []byte) []byte {
	for _, text := range [...]string{r.Terms, r.Objective, r.Program} {
		line = appendText(line, text)
	}
	for _, number := range [...]int64{int64(r.Repeat), int64(r.Budget), r.steps} {
		line = appendInt(line, number)
	}
	for _, truth := range [...]bool{r.Clocked, r.Crowded, r.zeroBound} {
		line = strconv.AppendBool(append(line, '\t'), truth)
	}
	line = appendInt(appendFloat(line, r.value), int64(len(r.trace)))
	for _, point := range r.trace {
		line = appendFloat(appendFloat(line, point.Seconds), point.Value)
	}
	return line
}

func (r *Record) parseFormatTwo(in *fields) {
	r.Terms, r.Objective, r.Program = in.text(), in.text(), in.text()
	r.Repeat, r.Budget, r.steps = int(in.int()), time.Duration(in.int()), in.int()
	r.Clocked, r.Crowded, r.zeroBound = in.bool(), in.bool(), in.bool()
	r.value = in.float()
	r.trace = list(in, func() problem.Improvement {
		return problem.Improvement{Seconds: in.float(), Value: in.float()}
	})
}

func (r *Record) needsFormatThree() bool {
	return r.CPUSeconds != 0 || r.Features != "" || r.EvaluationBudget != 0 || r.TypedRules != "" || r.Start != "" ||
		r.Crashed || r.Stderr != "" || r.evaluations != 0 || len(r.claims) > 0 || len(r.roots) > 0
}

func (r *Record) appendFormatThree(line []byte) []byte {
	for _, text := range [...]string{r.Features, r.TypedRules, r.Start, r.Stderr} {
		line = appendText(line, text)
	}
	line = appendFloat(appendInt(appendInt(line, r.EvaluationBudget), r.evaluations), r.CPUSeconds)
	line = strconv.AppendBool(append(line, '\t'), r.Crashed)
	for _, point := range r.trace {
		line = appendInt(line, point.Evaluations)
	}
	line = appendInt(line, int64(len(r.claims)))
	for _, claim := range r.claims {
		line = appendText(line, claim)
	}
	line = appendInt(line, int64(len(r.roots)))
	for _, root := range r.roots {
		line = appendFloat(appendText(line, root.Name), root.Value)
	}
	return line
}

func (r *Record) parseFormatThree(in *fields) {
	r.Features, r.TypedRules, r.Start, r.Stderr = in.text(), in.text(), in.text(), in.text()
	r.EvaluationBudget, r.evaluations, r.CPUSeconds, r.Crashed = in.int(), in.int(), in.float(), in.bool()
	for i := range r.trace {
		r.trace[i].Evaluations = in.int()
	}
	r.claims = list(in, in.text)
	r.roots = list(in, func() problem.RootBound { return problem.RootBound{Name: in.text(), Value: in.float()} })
}

// tellsOfCrash recognises the note that was all that format 2 kept of a crash.
func tellsOfCrash(note string) bool {
	return strings.HasPrefix(note, "its best sequence counts, but the program ")
}

func lineChecksum(fields []byte) (digits [checksumWidth]byte) {
	sum := crc32.ChecksumIEEE(fields)
	for i := range digits {
		digits[i] = "0123456789abcdef"[sum>>(28-4*i)&0xf]
	}
	return digits
}

// parseLine reads what appendLine wrote, and reports whether it is intact.
func parseLine(line []byte) (*Record, bool) {
	if len(line) < checksumWidth+2 {
		return nil, false
	}
	body := line[checksumWidth : len(line)-1]
	if lineChecksum(body) != [checksumWidth]byte(line) {
		return nil, false
	}
	r, in := &Record{}, fields{rest: string(body[1:])}
	r.Slot = Slot{Study: in.text(), Instance: in.text(), Algorithm: in.text()}
	r.Jobs, r.Model, r.Use, r.Parameters, r.Code = in.text(), in.text(), in.text(), in.text(), in.text()
	r.Origin = Origin{in.text(), in.text()}
	r.Status, r.Error = shop.Status(in.text()), in.text()
	r.Seed, r.Nodes = in.uint(), in.int()
	r.Makespan, r.LowerBound, r.Seconds = in.float(), in.float(), in.float()
	r.Sequence = list(&in, func() int { return int(in.int()) })
	r.Rules = list(&in, func() shop.RuleCount {
		return shop.RuleCount{Name: in.text(), Applied: in.int(), Only: in.int()}
	})
	r.Notes = list(&in, in.text)
	if in.rest != "" {
		r.parseFormatTwo(&in)
	}
	if in.rest != "" {
		r.parseFormatThree(&in)
	} else {
		r.Crashed = r.Program != "" && slices.ContainsFunc(r.Notes, tellsOfCrash)
	}
	return r, !in.malformed && in.rest == ""
}
