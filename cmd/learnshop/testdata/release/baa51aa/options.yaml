# The keys that no bundled experiment uses, under the default notebook.
name: options
notebook: options.md

studies:
  - name: formula
    model: {formula: "(start + S)^index + idle * value * p / P", start: 2, idle: 0.1, value: 0.5}
    times: {min: 5, max: 40}
    grid: {jobs: 7, index: [-0.3, -0.1]}
    same_instances_across: [index]
    instances: 4
    algorithms: [johnson, enumerate, exact, csa, igls2, {name: copy, use: igls2}]

  - name: machines
    model: {m1: job-position, m2: {use: dejong, floor: 0.3}, assembly: {formula: "1 - r / (2 * n)"}}
    grid: {jobs: 6}
    instances: 3
    algorithms: [bnb, igls1, igls4]

  - name: file
    files: jobs.csv
    algorithms: [johnson, exact, igls3]
