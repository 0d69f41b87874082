package commands

import (
	"errors"
	"math"
	"math/big"
	"strconv"

	"github.com/spf13/pflag"

	"learnshop/algorithms/param"
)

// readNumbersAsTyped lets a numeric flag take what a spec does, such as the
// 1e+05 that R writes for 100000, and says in plain words what it refuses.
func readNumbersAsTyped(flag *pflag.Flag) {
	switch flag.Value.Type() {
	case "int", "int64":
		flag.Value = wholeNumber{flag.Value, "must be a whole number, of at most 18 digits"}
	case "uint64":
		flag.Value = wholeNumber{flag.Value, "must be a whole number from 0 to " + strconv.FormatUint(math.MaxUint64, 10)}
	case "float64":
		flag.Value = number{flag.Value}
	}
}

type wholeNumber struct {
	pflag.Value
	refusal string
}

func (w wholeNumber) Set(text string) error {
	if w.Value.Set(text) == nil {
		return nil
	}
	// A float64 only bounds the exponent: it would round a long seed.
	switch size, err := param.ParseNumber(text); {
	case err != nil:
	case size == 0:
		return w.Value.Set("0")
	default:
		if exact, ok := new(big.Rat).SetString(text); ok && exact.IsInt() && w.Value.Set(exact.Num().String()) == nil {
			return nil
		}
	}
	return errors.New(w.refusal)
}

type number struct{ pflag.Value }

func (n number) Set(text string) error {
	if n.Value.Set(text) == nil {
		return nil
	}
	value, err := param.ParseNumber(text)
	if err != nil {
		return errors.New("must be a number, with a point for decimals")
	}
	return n.Value.Set(param.FormatNumber(value))
}
