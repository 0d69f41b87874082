package generate

import (
	"fmt"

	"learnshop/algorithms/shop"
)

// Build is Problem for the paper's problem alone.
//
// Deprecated: use [Instance.Problem], and its method Paper for the tuned form.
func (i *Instance) Build() (*shop.Instance, error) {
	if kind := i.Cell.Kind(); kind.Models != nil {
		if err := kind.BeyondPaper(); err != nil {
			return nil, fmt.Errorf("only Instance.Problem can build this instance, as %w", err)
		}
	}
	return shop.New(i.Jobs, i.Cell.Models)
}
