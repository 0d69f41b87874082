// Command library shows how another program registers a learning model of its
// own and runs the pipeline on it:
//
//	go run ./examples/library [DIR]
package main

import (
	"context"
	"log"
	"os"

	"learnshop/algorithms/check"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/param"
	"learnshop/pipeline"
	"learnshop/pipeline/spec"
)

const study = `
name: hyperbolic
studies:
  - name: halving
    model: hyperbolic
    grid: {jobs: [6, 8], half: [100, 400]}
    instances: 10
    algorithms: [exact, johnson, igls3]
`

func init() {
	learning.Register(learning.Definition{
		Name:   "hyperbolic",
		Doc:    "half / (half + S)",
		Params: []param.Def{{Name: "half", Doc: "the experience at which times have halved", Default: "200", Range: param.Above(0)}},
		New: func(values param.Values) learning.Model {
			half := values.Number("half")
			return learning.New(learning.Traits{Reads: learning.Sum, Has: learning.Regular}, func(step learning.Step) float64 {
				return half / (half + step.Sum)
			})
		},
	})
}

func main() {
	options := pipeline.Options{Command: "library", Stdout: os.Stdout, Stderr: os.Stderr}
	if len(os.Args) > 1 {
		options.Out = os.Args[1]
	}
	if err := run(context.Background(), options); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, options pipeline.Options) error {
	// The solvers trust what a model declares, so test that first.
	if err := check.Model(learning.Choice{Name: "hyperbolic"}, check.Defaults()); err != nil {
		return err
	}
	s, err := spec.Parse("hyperbolic.yaml", []byte(study))
	if err != nil {
		return err
	}
	return pipeline.Run(ctx, s, options)
}
