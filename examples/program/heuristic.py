"""A heuristic for `use: program`, for any shop, objective and model.

Copy it and change `search`. docs/add-an-algorithm.md has the protocol.
"""

import ast
import itertools
import json
import math
import operator
import random
import re
import sys


def search(problem, evaluate):
    """Moves random jobs to random places, and goes on from any order that is no worse.

    After `patience` moves without a gain it accepts a worse one. Yields each better order.
    """
    rng = random.Random(problem["small_seed"])
    jobs = len(problem["times"])
    patience = problem["parameters"].get("patience", 100)
    order = sorted(range(jobs), key=lambda job: sum(problem["times"][job]))
    value = best = evaluate(order)
    yield order
    stuck = 0
    # With a budget, learnshop ends the program when it is spent.
    for _ in itertools.count() if problem["seconds"] or problem["evaluations"] else range(50 * jobs):
        moved = order[:]
        job = moved.pop(rng.randrange(jobs))
        moved.insert(rng.randrange(jobs), job)
        new = evaluate(moved)
        stuck += 1
        if new < value or stuck > patience:
            order, value, stuck = moved, new, 0
        elif new == value:
            order = moved
        if new < best:
            best = new
            yield moved


def evaluator(problem):
    """Returns the function that gives the objective's value for a list of jobs, numbered from 0."""
    models = problem["model"]
    if not (problem["cost"] or problem["formula"]) or any(model["factor"] is None for model in models):
        return ask
    names = "r, p, S, P, n, start, idle, job"
    factors = [function(names, model["factor"]) for model in models]
    lessons = [function(names + ", actual", model["experience"]) for model in models]
    times, n = problem["times"], len(problem["times"])
    totals = [sum(column) for column in zip(*times)]
    own = [{name: values[job] for name, values in problem["job_values"].items()} for job in range(n)]
    release = problem["release"] or [0] * n
    setup, value = setup_times(problem), objective(problem)

    def evaluate(order):
        free, experience, last, completions = [0.0] * len(models), [0.0] * len(models), [None] * len(models), []
        for r, job in enumerate(order, 1):
            done = release[job]
            for m, p in enumerate(times[job]):
                stage = m >= problem["components"]
                if p > 0:
                    ready = free[m] + setup(m, last[m], job)
                    start = max(ready, done if stage else release[job])
                    step = (r, p, experience[m], totals[m], n, start, start - ready, own[job])
                    actual = p * factors[m](*step)
                    free[m], experience[m], last[m] = start + actual, lessons[m](*step, actual), job
                    done = max(done, free[m])
                elif stage:  # a job passes a stage of time zero in order, but does not wait for such a part
                    done = free[m] = max(done, free[m])
            completions.append(done)
        return value(order, completions)

    return evaluate


def setup_times(problem):
    """Returns the function that gives a machine's setup for a job, after its last job or None."""
    own, family, between, first = (problem[key] for key in ("setups", "family", "changeovers", "first_changeovers"))

    def setup(m, last, job):
        time = own[job][m] if own else 0
        if between:
            time += (first[m] if last is None else between[m][family[last]])[family[job]]
        return time

    return setup


def objective(problem):
    """Returns the function that gives the value of some jobs from their completion times."""
    due, weight, n = problem["due"], problem["weight"], len(problem["times"])
    if problem["cost"]:
        cost, combine = function("C, due, weight", problem["cost"]), max if problem["combine"] == "max" else sum
        return lambda jobs, completions: combine(cost(C, due[job], weight[job]) for job, C in zip(jobs, completions))
    formula = function("C, due, weight, release, n, job", problem["formula"], vectors=True)
    columns = {**problem["job_values"], "due": due, "weight": weight, "release": problem["release"] or [0] * n}

    def value(jobs, completions):
        of = {name: [column[job] for job in sorted(jobs)] for name, column in columns.items()}
        return formula([C for _, C in sorted(zip(jobs, completions))], of["due"], of["weight"], of["release"], n, of)

    return value


def ask(order):
    """Has learnshop evaluate an order, and count that."""
    print(json.dumps({"evaluate": [job + 1 for job in order]}), flush=True)
    return json.loads(sys.stdin.readline())["value"]


def less(x, y):
    return x < y and not math.isclose(x, y, rel_tol=1e-13)


# Where Python raises an error, as for 0^-1, a formula goes on with infinity.
OPERATIONS = {
    "Add": operator.add, "Sub": operator.sub, "Mult": operator.mul, "USub": operator.neg, "UAdd": operator.pos,
    "Pow": lambda x, y: math.nan if x < 0 and y % 1 else math.pow(x, y) if x or y >= 0 else math.inf,
    "Div": lambda x, y: x / y if y else x * math.inf,
    "Lt": less, "LtE": lambda x, y: not less(y, x), "Eq": lambda x, y: not (less(x, y) or less(y, x)),
    "Gt": lambda x, y: less(y, x), "GtE": lambda x, y: not less(x, y), "NotEq": lambda x, y: less(x, y) or less(y, x),
    "And": lambda *all_of: all(all_of), "Or": lambda *any_of: any(any_of), "Not": operator.not_,
    "If": lambda condition, then, otherwise: then if condition else otherwise,
    "log": lambda x: math.log(x) if x > 0 else math.nan if x else -math.inf,
    "exp": lambda x: math.exp(x) if x < 709 else math.inf,
    "sqrt": lambda x: math.sqrt(x) if x >= 0 else math.nan, "abs": abs, "min": min, "max": max,
}
REDUCTIONS = {
    "sum": sum, "mean": lambda v: sum(v) / len(v), "all": all, "any": any, "first": lambda v: v[0], "last": lambda v: v[-1],
    "sort": lambda v, by=None: [x for _, x in sorted(zip(by or v, v), key=lambda pair: pair[0])],
    "reverse": lambda v: v[::-1], "cumsum": lambda v: list(itertools.accumulate(v)),
}


def elementwise(operation):
    def apply(*operands):
        if not any(isinstance(x, list) for x in operands) or len(operands) == 1 and operation in (min, max):
            return operation(*operands)
        return list(map(operation, *(x if isinstance(x, list) else itertools.repeat(x) for x in operands)))

    return apply


def function(names, formula, vectors=False):
    """Compiles a formula, which learnshop has checked to be only arithmetic."""

    def call(name, *operands):
        return f"{name}({', '.join(operands)})"

    def source(node):
        """Writes each operation as a call, but for the few that Python does right by itself."""
        operands = [source(child) for child in ast.iter_child_nodes(node) if isinstance(child, ast.expr)]
        if isinstance(node, ast.BinOp) and not vectors and type(node.op) in (ast.Add, ast.Sub, ast.Mult):
            return "(" + {ast.Add: "+", ast.Sub: "-", ast.Mult: "*"}[type(node.op)].join(operands) + ")"
        if isinstance(node, (ast.BinOp, ast.UnaryOp, ast.BoolOp)):
            return call(type(node.op).__name__, *operands)
        if isinstance(node, ast.Compare):
            return call("And", *(call(type(op).__name__, x, y) for op, x, y in zip(node.ops, operands, operands[1:])))
        if isinstance(node, ast.IfExp):  # `a ? b : c` was written as `a if b else c`
            return call("If", source(node.body), source(node.test), source(node.orelse))
        if isinstance(node, ast.Lambda):  # and `let x = a; b` as `lambda x=a: b`
            return f"(lambda {node.args.args[0].arg}: {operands[0]})({source(node.args.defaults[0])})"
        return call(*operands) if isinstance(node, ast.Call) else ast.unparse(node)

    def variables(text):
        """Marks the variables, so that none is one of Python's words or of our functions."""
        return re.sub(r"job\.(\w+)|\b(?!(?:and|or|not|let)\b)[^\W\d]\w*\b(?!\s*\()",
                      lambda name: f"_job['{name[1]}']" if name[1] else "_" + name[0], text)

    text = variables(formula).replace("^", "**").replace("?", " if (").replace(":", ") else ").replace(";", "):")
    tree = ast.parse(re.sub(r"\blet (\w+) ?=", r"lambda \1=(", text), mode="eval")
    scope = {name: elementwise(operation) if vectors else operation for name, operation in OPERATIONS.items()}
    return eval(f"lambda {variables(names)}: {source(tree.body)}", {**scope, **REDUCTIONS, "_true": True, "_false": False})


def main(search):
    problem = json.loads(sys.stdin.readline())
    # A budget in evaluations counts only those that learnshop makes.
    for order in search(problem, ask if problem["interactive"] else evaluator(problem)):
        print(json.dumps({"sequence": [job + 1 for job in order]}), flush=True)


if __name__ == "__main__":
    main(search)
