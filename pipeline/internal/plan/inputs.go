package plan

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"io"
	"maps"
	"math"
	"os"
	"slices"
	"strings"
	"sync"

	"learnshop/algorithms"
	"learnshop/algorithms/shop"
	"learnshop/pipeline/spec"
)

const hashBytes = 16

// cellInputs are the inputs that all the instances of a cell share.
type cellInputs struct {
	of    *spec.Cell
	model string
	code  []string // by setting
}

func newCellInputs(cell *spec.Cell) (cellInputs, error) {
	inputs := cellInputs{of: cell, model: cell.Choices.String()}
	for _, setting := range cell.Settings {
		code, complete := algorithms.Fingerprint(setting.Definition.Name, setting.Values, cell.Choices)
		if !complete {
			program, err := hashExecutable()
			if err != nil {
				return cellInputs{}, fmt.Errorf("cannot tell which code computes %s: %w", setting.Label, err)
			}
			code += "+" + program
		}
		inputs.code = append(inputs.code, code)
	}
	return inputs, nil
}

// hashExecutable stands in for source code that another program registered.
var hashExecutable = sync.OnceValues(func() (string, error) {
	path, err := os.Executable()
	if err != nil {
		return "", err
	}
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }()
	hash := sha256.New()
	_, err = io.Copy(hash, file)
	return hex.EncodeToString(hash.Sum(nil)[:hashBytes]), err
})

func hashJobs(jobs []shop.Job) string {
	bits := make([]byte, 0, 32*len(jobs))
	for _, job := range jobs {
		for _, number := range [...]float64{job.M1, job.M2, job.Assembly, job.Index} {
			bits = binary.BigEndian.AppendUint64(bits, math.Float64bits(number))
		}
	}
	sum := sha256.Sum256(bits)
	return hex.EncodeToString(sum[:hashBytes])
}

// Changes says how the inputs of a run differ from those of its record.
func (r *Run) Changes() string {
	before, now := r.Record.Inputs, r.Inputs
	var changes []string
	if before.Jobs != now.Jobs {
		changes = append(changes, "the instance changed")
	}
	if before.Seed != now.Seed && before.Use == now.Use {
		changes = append(changes, "the seed changed")
	}
	if before.Model != now.Model {
		changes = append(changes, fmt.Sprintf("the model changed from %s to %s", before.Model, now.Model))
	}
	if before.Use != now.Use {
		changes = append(changes, fmt.Sprintf("the algorithm changed from %s to %s", before.Use, now.Use))
	} else if before.Parameters != now.Parameters {
		changes = append(changes, parameterChanges(before.Parameters, now.Parameters)...)
	}
	// Another model or rule brings other code with it, which goes without saying.
	if len(changes) == 0 {
		return "the solver's code changed"
	}
	return strings.Join(changes, ", ")
}

// parameterChanges compares two results of param.Values.String.
func parameterChanges(before, now string) (changes []string) {
	values := map[string][2]string{}
	for side, text := range [2]string{before, now} {
		for pair := range strings.SplitSeq(text, "; ") {
			name, value, _ := strings.Cut(pair, "=")
			both := values[name]
			both[side] = value
			values[name] = both
		}
	}
	for _, name := range slices.Sorted(maps.Keys(values)) {
		if both := values[name]; both[0] != both[1] {
			changes = append(changes, fmt.Sprintf("parameter %s changed from %q to %q", name, both[0], both[1]))
		}
	}
	if changes == nil {
		return []string{"the list of parameters changed"}
	}
	return changes
}
