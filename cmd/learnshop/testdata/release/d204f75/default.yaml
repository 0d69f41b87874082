# No notebook: today's default report must keep the release's tables.
name: default

studies:
  - name: main
    grid: {jobs: [6, 7], index: [-0.2, -0.1]}
    instances: 3
    algorithms: [johnson, csa, igls3, bnb, exact]

  - name: tardy
    shop: {components: 1, stages: 2}
    objective: total-tardiness
    due: {tardiness: 0.5}
    grid: {jobs: 7, destroy: [2, 3]}
    same_instances_across: [destroy]
    instances: 3
    repeats: 2
    algorithms: [edd, neh, igls1]

  - name: timed
    grid: {jobs: 12}
    instances: 3
    budget: 2ms
    algorithms: [neh, csa, ils]
