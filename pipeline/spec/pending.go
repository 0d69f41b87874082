package spec

import "learnshop/pipeline/input"

func decode(_ string, raw []byte) (string, error) { return string(raw), nil }

func readJobFile(_, path string) (*JobFile, error) {
	return nil, input.Errorf(path, 0, "job files cannot be read yet")
}
