package plan

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"maps"
	"math"
	"slices"

	"learnshop/algorithms/problem"
	"learnshop/pipeline/generate"
)

const hashBytes = 16

// Three hashes cover a job's identity, one from each stored format. Results carry them, so their bytes never change.

// hashJobs covers the shop, and the jobs' times and indices.
func hashJobs(data problem.Data) string {
	bits := make([]byte, 0, 8*(data.Shop.Machines()+1)*len(data.Jobs))
	if data.Shop != problem.PaperShop() {
		bits = fmt.Appendln(bits, data.Shop.Components, data.Shop.Stages)
	}
	for _, job := range data.Jobs {
		bits = appendNumbers(appendNumbers(bits, job.Times...), job.Index)
	}
	return shortHash(bits)
}

// hashTerms is empty for jobs that have only their times and indices.
func hashTerms(instance *generate.Instance) string {
	goal, names := instance.Cell.Objective, slices.Sorted(maps.Keys(instance.Data.Jobs[0].Values))
	if !instance.HasDue && !instance.HasWeight && !goal.Due && !goal.Weighted && names == nil {
		return ""
	}
	bits := fmt.Appendf(nil, "%q", names)
	for _, job := range instance.Data.Jobs {
		bits = appendNumbers(bits, job.Due, job.Weight)
		for _, name := range names {
			bits = appendNumbers(bits, job.Values[name])
		}
	}
	return shortHash(bits)
}

// hashFeatures covers each field that comes with a feature, and the changeovers. It is empty without any.
func hashFeatures(data problem.Data) string {
	features := data.Features()
	if features == 0 {
		return ""
	}
	var bits []byte
	for _, field := range problem.Fields() {
		if field.Feature == 0 || !features.Has(field.Feature) {
			continue
		}
		bits = appendTexts(bits, field.Name)
		for j := range data.Jobs {
			numbers := field.Numbers(&data.Jobs[j])
			bits = appendNumbers(appendIntegers(bits, int64(len(numbers))), numbers...)
		}
	}
	if data.Changeovers != nil {
		bits = appendNumbers(bits, data.Changeovers.Numbers()...)
	}
	return shortHash(bits)
}

func appendNumbers(bits []byte, numbers ...float64) []byte {
	for _, number := range numbers {
		bits = binary.BigEndian.AppendUint64(bits, math.Float64bits(number))
	}
	return bits
}

func shortHash(bits []byte) string {
	sum := sha256.Sum256(bits)
	return hex.EncodeToString(sum[:hashBytes])
}
