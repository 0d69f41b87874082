# A study of your own. `learnshop list` shows every model, algorithm and parameter.
# After an edit, a run solves only what has changed.
name: starter
seed: 1 # decides every instance and every random choice
notebook: starter.md

studies:
  - name: main
    # The paper's shop and objective are the default. For others:
    #   shop: {components: 4, stages: 2}
    #   objective: total-completion
    #   objective: {formula: "0.5 * max(C) + 0.5 * mean(C)"}
    #   release: {min: 0, max: "20 * jobs"}
    #   setups: {min: 1, max: 50, by: pair}
    # The objectives of tardiness and lateness need due dates, and another gap in the notebook:
    #   due: {tardiness: 0.4, range: 0.6}

    # How work gets faster with experience. Other forms:
    #   model: {use: truncated-sum, floor: 0.7}
    #   model: {formula: "max((1 + S)^index, floor)", floor: 0.7}
    #   model: {formula: "(1 + S)^index", experience: "S + actual"}
    #   model: {m1: position, m2: position, assembly: none}
    model: sum-of-times

    # Every combination of these values is a cell. A key is `jobs`, `components`,
    # `stages`, or an end of a range such as `times.max`, or any parameter of the
    # model, the objective or an algorithm.
    grid:
      jobs: [10, 20]
      index: [-0.2, -0.1, -0.01]

    # Each cell gets this many instances, with whole normal times in this range.
    # For your own jobs, remove `jobs` and the next two lines, and add:
    #   files: ["jobs/*.csv"]
    instances: 10
    times: {min: 1, max: 100}

    # Compare the values of `index` on the same jobs, not on fresh ones:
    #   same_instances_across: [index]

    # To race the algorithms at equal time, over several runs:
    #   repeats: 5
    #   budget: "0.0005 * jobs * machines"
    # Or at equal effort, which gives the same results on any machine:
    #   budget: {evaluations: "3000 * jobs"}

    # An algorithm is a name, or a name with settings:
    #   - {use: ga, start_from: neh}
    # One of your own, in any language, runs under `learnshop run --allow-programs`:
    #   - {name: mine, use: program, command: [python3, mine.py]}
    algorithms:
      - johnson
      - csa
      - igls3
      - {name: igls3-short, use: igls3, iterations: 3}

# For `learnshop run --executor slurm`:
#   slurm: {partition: short, account: mylab, time: "1:00:00", memory: 2G}
