package generate

import (
	"crypto/sha256"
	"encoding/binary"
	"maps"
	"slices"
	"strconv"

	"learnshop/pipeline/spec"
)

// Every published result rests on these derivations: they must never change.
// docs/spec.md states them for anyone who wants the instances in another program.

// derive returns the first 53 bits of the SHA-256 of the fields, each followed
// by a line feed, which no field contains.
func derive(fields ...string) uint64 {
	text := make([]byte, 0, 256)
	for _, field := range fields {
		text = append(append(text, field...), '\n')
	}
	sum := sha256.Sum256(text)
	return binary.BigEndian.Uint64(sum[:]) >> 11
}

// drawSeeds is the fields that the seeds of a cell's instances start with.
type drawSeeds []string

func newDrawSeeds(seed uint64, draw spec.Draw) drawSeeds {
	fields := []string{"instance", strconv.FormatUint(seed, 10), draw.Study}
	for _, key := range slices.Sorted(maps.Keys(draw.Values)) {
		fields = append(fields, key+"="+draw.Values[key])
	}
	return slices.Clip(fields)
}

func (d drawSeeds) of(replicate int) uint64 { return derive(append(d, strconv.Itoa(replicate))...) }

// indexSeed gives the jobs' own indices a stream apart, so that the times are
// the same under every model.
func indexSeed(drawSeed uint64) uint64 { return derive("index", strconv.FormatUint(drawSeed, 10)) }

// runSeed leaves out the label and the parameters, so that variants of an
// algorithm meet the same random choices.
func runSeed(drawSeed uint64, stream string) uint64 {
	return derive("run", strconv.FormatUint(drawSeed, 10), stream)
}
