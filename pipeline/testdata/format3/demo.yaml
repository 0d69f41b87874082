name: demo
rules:
  - {name: so-far, bound: cost}
studies:
  - name: drawn
    objective: {formula: "alpha * max(C) + mean(C - release)"}
    release: {min: 0, max: 50}
    setups: {min: 1, max: 9, by: family, families: 2}
    grid: {jobs: 4, alpha: [0.5]}
    instances: 1
    budget: {evaluations: 200}
    algorithms: [neh, {name: then, use: sa, start_from: neh}, {use: bnb, rules: [so-far], incumbent: none}]
  - name: files
    files: [jobs.csv]
    best_known: values.csv
    model: none
    algorithms:
      - enumerate
      - {name: crash, use: program, command: [sh, crash.sh]}
