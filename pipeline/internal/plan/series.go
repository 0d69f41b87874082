package plan

import (
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"hash"
	"strings"

	"learnshop/algorithms/problem"
	"learnshop/pipeline/store"
)

// Series is the runs of one algorithm in one study, and a hash of their results.
type Series struct {
	Study, Algorithm string
	Runs             store.Counts
	Timed            int // runs whose results depend on time, and are left out of the hash
	// Done runs that were no fair trial: see store.Record.
	Crashed, Starved, Parallel Examples

	hash          hash.Hash
	bits          []byte
	firstInstance int
	first         string
}

func newSeries(study, algorithm string) *Series {
	return &Series{Study: study, Algorithm: algorithm, hash: sha256.New(), firstInstance: -1}
}

// add hashes what the run computed. It leaves out the texts of parameters,
// notes and errors, which later versions may extend without another result.
func (s *Series) add(instance int, run *Run) {
	if s.firstInstance < 0 {
		s.firstInstance = instance
	} else if s.first == "" && instance != s.firstInstance {
		s.first = s.Digest()
	}
	s.Runs.Add(run.State)
	if run.State == store.Done {
		s.addFaults(run.Record)
	}
	if !run.Current() {
		return
	}
	record := run.Record
	bits := appendTexts(s.bits[:0], record.Instance, record.Jobs, record.Terms, record.Model, record.Objective)
	bits = appendIntegers(bits, int64(record.Repeat), int64(record.Seed))
	// Only the runs that have these hash them, so that the digests of all others stay as they were.
	if record.Features != "" {
		bits = appendTexts(bits, record.Features)
	}
	if record.Budget > 0 || record.Clocked || record.Status == problem.TimeLimit {
		s.Timed++
	} else {
		result := record.Outcome()
		bits = appendNumbers(appendTexts(bits, string(result.Status)), result.Value, result.Makespan, result.LowerBound)
		bits = appendIntegers(bits, result.Nodes, int64(len(result.Sequence)), int64(len(result.Rules)))
		for _, job := range result.Sequence {
			bits = appendIntegers(bits, int64(job))
		}
		for _, rule := range result.Rules {
			bits = appendIntegers(appendTexts(bits, rule.Name), rule.Applied, rule.Only)
		}
		if record.EvaluationBudget > 0 {
			bits = appendIntegers(bits, record.EvaluationBudget, result.Evaluations)
		}
	}
	s.hash.Write(bits)
	s.bits = bits
}

func (s *Series) addFaults(record *store.Record) {
	effort := func() string {
		return fmt.Sprintf("%.2f s of CPU time in %.2f s", record.CPUSeconds, record.Seconds)
	}
	if record.Crashed {
		s.Crashed.add(fmt.Sprintf("on instance %s, %s", record.Instance, strings.Join(record.Notes, "; ")))
	}
	if record.Starved() {
		s.Starved.add(effort())
	}
	if record.Parallel() {
		s.Parallel.add(effort())
	}
}

// Digest returns the hash of the results.
func (s *Series) Digest() string { return hex.EncodeToString(s.hash.Sum(nil)[:hashBytes]) }

// FirstDigest returns what Digest would be with only the first instance.
func (s *Series) FirstDigest() string { return cmp.Or(s.first, s.Digest()) }

// Digest returns a hash of all that the spec and the code determine.
func (s *Survey) Digest() string {
	sum := sha256.New()
	for _, series := range s.Series {
		fmt.Fprintf(sum, "%q %q %x\n", series.Study, series.Algorithm, series.hash.Sum(nil))
	}
	return hex.EncodeToString(sum.Sum(nil))
}

func appendTexts(bits []byte, texts ...string) []byte {
	for _, text := range texts {
		bits = append(appendIntegers(bits, int64(len(text))), text...)
	}
	return bits
}

func appendIntegers(bits []byte, integers ...int64) []byte {
	for _, integer := range integers {
		bits = binary.AppendVarint(bits, integer)
	}
	return bits
}
