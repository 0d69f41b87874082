package store

import (
	"fmt"
	"hash/crc32"
	"strconv"
	"strings"

	"learnshop/algorithms/shop"
)

// Slot is the place of a run in its experiment.
type Slot struct {
	Study, Instance, Algorithm string
}

func (s Slot) String() string {
	return fmt.Sprintf("study %s, instance %s, algorithm %s", s.Study, s.Instance, s.Algorithm)
}

// Inputs are all that a result depends on: runs with equal Inputs share one.
type Inputs struct {
	Jobs       string // a hash of the instance's numbers
	Model      string
	Use        string // the algorithm's own name, not its label
	Parameters string
	Seed       uint64
	Code       string // a hash of the code that computes the run
}

// Origin says what computed a result.
type Origin struct {
	Version string `json:"code_version"`
	Machine string `json:"machine"`
}

// Record is one run and its outcome.
type Record struct {
	Slot
	Inputs
	Origin
	shop.Result
	Seconds float64
	Error   string // why the run failed
}

// Failed reports whether the run gave no result.
func (r *Record) Failed() bool { return r.Status == shop.Failed }

// Replayable reports whether the same inputs must give the same result again.
func (r *Record) Replayable() bool { return !r.Failed() && r.Status != shop.TimeLimit }

// A record is one line: its CRC-32 in hexadecimal, then a tab before each field.
const checksumWidth = 8

var (
	escaper   = strings.NewReplacer(`\`, `\\`, "\t", `\t`, "\n", `\n`)
	unescaper = strings.NewReplacer(`\\`, `\`, `\t`, "\t", `\n`, "\n")
)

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
		line = strconv.AppendFloat(append(line, '\t'), number, 'g', -1, 64)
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
	checksum := lineChecksum(line[len(buffer)+checksumWidth:])
	copy(line[len(buffer):], checksum[:])
	return append(line, '\n')
}

func appendText(line []byte, text string) []byte {
	return append(append(line, '\t'), escaper.Replace(text)...)
}

func appendInt(line []byte, number int64) []byte {
	return strconv.AppendInt(append(line, '\t'), number, 10)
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
	r.Slot = Slot{in.text(), in.text(), in.text()}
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
	return r, !in.malformed && in.rest == ""
}

// fields takes a line apart from the left.
type fields struct {
	rest      string
	malformed bool
}

func (f *fields) next() (field string) {
	field, f.rest, _ = strings.Cut(f.rest, "\t")
	return field
}

func (f *fields) text() string {
	text := f.next()
	if strings.Contains(text, `\`) {
		return unescaper.Replace(text)
	}
	return text
}

func (f *fields) int() int64 {
	number, err := strconv.ParseInt(f.next(), 10, 64)
	f.malformed = f.malformed || err != nil
	return number
}

func (f *fields) uint() uint64 {
	number, err := strconv.ParseUint(f.next(), 10, 64)
	f.malformed = f.malformed || err != nil
	return number
}

func (f *fields) float() float64 {
	number, err := strconv.ParseFloat(f.next(), 64)
	f.malformed = f.malformed || err != nil
	return number
}

// list reads a count and then that many items.
func list[T any](f *fields, item func() T) []T {
	count := f.uint()
	if count == 0 || count > uint64(len(f.rest))+1 {
		f.malformed = f.malformed || count > 0
		return nil
	}
	items := make([]T, count)
	for i := range items {
		items[i] = item()
	}
	return items
}
