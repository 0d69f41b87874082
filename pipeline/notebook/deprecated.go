package notebook

import "learnshop/algorithms/problem"

// problem calls Problem, or else the Instance that it supersedes.
func (in Input) problem(study, instance string) (*problem.Problem, error) {
	switch {
	case in.Problem != nil:
		return in.Problem(study, instance)
	case in.Instance == nil:
		return nil, nil
	}
	paper, err := in.Instance(study, instance)
	if paper == nil {
		return nil, err
	}
	return problem.FromShop(paper), err
}
