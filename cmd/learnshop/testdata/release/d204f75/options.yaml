# The keys that no bundled experiment uses, under a copy of the default notebook.
name: options
notebook: options.md

studies:
  - name: drawn
    shop: {components: 3, stages: 2}
    times: {min: 1, max: 60, correlation: 0.5, assembly: {min: 20, max: 40}}
    objective: weighted-tardiness
    due: {range: 0.6}
    weights: {min: 1, max: 10}
    model: {formula: "1 - job.gain * min(r - 1, job.plateau)"}
    job_values: {gain: {min: 0, max: 0.1}, plateau: {min: 2, max: 5, whole: true}}
    grid: {jobs: 6, tardiness: [0.3, 0.6]}
    same_instances_across: [tardiness]
    instances: 2
    repeats: 2
    algorithms: [edd, neh, enumerate, exact, ils, igls2, {name: second, use: csa, stream: 2}]

  - name: fading
    same_instances_as: drawn
    objective: max-lateness
    model:
      components: {formula: "(1 + S)^index", experience: "keep * S + actual", keep: 0.9}
      s1: forgetting
      assembly: deteriorating
    grid: {index: -0.1, s1.index: [-0.3, 0]}
    algorithms: [johnson, exact, igls4]

  - name: file
    files: orders.csv
    stages: [cut, weld]
    objective: weighted-completion
    model: {formula: "1 - job.skill * (r - 1)"}
    algorithms: [neh, exact, igls1]
