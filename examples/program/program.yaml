# A Python heuristic against the built-in ones, at equal time and at equal evaluations:
#   learnshop run examples/program/program.yaml --allow-programs
name: program
studies:
  - name: three-stage
    shop: {components: 3, stages: 2}
    objective: total-completion
    model: forgetting
    grid: {jobs: 20}
    instances: 5
    repeats: 5
    budget: "0.01 * jobs * machines"
    algorithms:
      - neh
      - igls3
      - ils
      - {name: python, use: program, command: [python3, heuristic.py], patience: 100}
  - name: equal-evaluations
    objective: total-completion
    grid: {jobs: 20}
    instances: 10
    budget: {evaluations: "500 * jobs"}
    algorithms:
      - ga
      - {name: python, use: program, command: [python3, heuristic.py], interactive: true, patience: 100}
