package plan

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"io"
	"math"
	"os"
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
