package check

import (
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"learnshop/algorithms/check"
	"learnshop/algorithms/dominance"
	"learnshop/pipeline/input"
)

// Options is how to try typed rules, and what to do with the outcome.
type Options struct {
	Effort check.Effort
	Save   string // the job file for a counterexample, or ""
	Out    io.Writer
}

// idleError is for a claim that was never put to the test.
type idleError struct{ error }

func (idleError) ExitStatus() int { return 3 }

// Claim tries one typed rule, prints the verdict, and fails unless the rule applied and stood.
func Claim(ctx context.Context, setting check.Setting, rule dominance.Typed, options Options) error {
	verdicts, err := check.Claims(ctx, setting, []dominance.Typed{rule}, options.Effort)
	if err != nil {
		return userError(ctx, withAdvice(inFlags(err), rule))
	}
	verdict := verdicts[0]
	formula := oneLine(verdict.Formula)
	if rule.Order != "" {
		formula += ", by rising " + oneLine(rule.Order)
	}
	text := fmt.Sprintf("%s: %s\nfor %v\n\n%s", verdict.Kind, formula, setting, capital(verdict.String()))
	if verdict.Counterexample != nil && verdict.Counterexample.HasZeros() {
		text += "\nNo counterexample was found without a time or a weight of 0. --no-zeros leaves those out.\n"
	}
	saved, err := save(options.Save, setting, verdict)
	if _, printErr := io.WriteString(options.Out, text+saved); err != nil || printErr != nil {
		return errors.Join(err, printErr)
	}
	switch verdict.Finding {
	case check.Refuted:
		return errors.New("the claim is false")
	case check.NeverApplied:
		return idleError{errors.New("the claim never applied")}
	}
	return nil
}

// withAdvice says how jobs get a value of their own, if a rule is refused for reading one.
func withAdvice(err error, rule dominance.Typed) error {
	_, values := rule.Reads()
	for _, name := range values {
		if regexp.MustCompile(`unknown name "\w+\.` + regexp.QuoteMeta(name) + `"`).MatchString(err.Error()) {
			return fmt.Errorf("%w\nIf jobs have such a value of their own, add --job-value %s=MIN:MAX", err, name)
		}
	}
	return err
}

// userError takes any error but an interruption for a fault in a formula or a model.
func userError(ctx context.Context, err error) error {
	if ctx.Err() != nil {
		return err
	}
	return &input.Error{Err: err}
}

func oneLine(formula string) string { return strings.Join(strings.Fields(formula), " ") }

func capital(text string) string { return strings.ToUpper(text[:1]) + text[1:] }
