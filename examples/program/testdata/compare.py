"""Holds the example's evaluation against learnshop's, on random parts of random orders."""

import math
import random
import sys

sys.path.insert(0, ".")
import heuristic


def compare(problem, _):
    evaluate = heuristic.evaluator(problem)
    if evaluate is heuristic.ask:
        sys.exit("there are no formulas")
    rng, jobs = random.Random(problem["seed"]), len(problem["times"])
    for _ in range(30):
        # A typed objective is defined only for all the jobs.
        order = rng.sample(range(jobs), jobs if problem["formula"] else rng.choice([jobs, rng.randint(1, jobs)]))
        ours, theirs = evaluate(order) + problem["parameters"].get("error", 0), heuristic.ask(order)
        if not math.isclose(ours, theirs, rel_tol=1e-11, abs_tol=1e-9):
            sys.exit(f"{order} has {ours} here, but {theirs} in learnshop")
    yield range(jobs)


heuristic.main(compare)
