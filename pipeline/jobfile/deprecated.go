package jobfile

import (
	"errors"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/shop"
	"learnshop/pipeline/input"
)

// Read is [Load] for a table of the paper's shop, and refuses any other.
//
// Deprecated: Use [Load], which reads every shop.
func Read(path string, options input.Options) (*File, error) {
	f, err := Load(path, Options{Options: options})
	if err == nil && f.Jobs == nil {
		return nil, input.Errorf(path, 0, "the columns give %v, but only m1, m2 and assembly are wanted here", f.Data.Shop)
	}
	return f, err
}

// Instance is [File.Problem] for the paper's problem, as [shop.New] makes it from Jobs.
//
// Deprecated: Use [File.Problem].
func (f *File) Instance(models [3]learning.Model) (*shop.Instance, error) {
	if err := f.checkIndices(models[:]); err != nil {
		return nil, err
	}
	if has := f.Data.Features(); has != 0 && f.Jobs != nil {
		return nil, input.Errorf(f.Path, 0, "the file has %v, which the paper's problem lacks: use File.Problem", has)
	}
	inst, err := shop.New(f.Jobs, models)
	if fault, ok := errors.AsType[*shop.JobError](err); ok {
		return nil, f.locate(fault.Job, fault.Machine.String(), fault.Err)
	}
	if err != nil {
		return nil, &input.Error{File: f.Path, Err: err}
	}
	return inst, nil
}
