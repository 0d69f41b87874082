name: race
seed: 2018
notebook: race.md

studies:
  - name: large
    grid:
      jobs: &jobs [12]
      index: &indices [-0.1, -0.01]
      destroy: &destroy [3]
    instances: 2
    algorithms: [csa, igls1, igls2, igls3, igls4]

  - name: timed
    same_instances_as: large
    grid: {index: *indices, destroy: *destroy, pace: &paces [0.00002, 0.00006]}
    budget: &budget "pace * jobs * machines"
    repeats: 2
    algorithms: &racers [csa, igls1, igls2, igls3, igls4, neh, ils]

  - name: position
    model: position
    grid: {jobs: *jobs, destroy: *destroy, pace: *paces}
    same_instances_across: [pace]
    instances: 2
    budget: *budget
    repeats: 2
    algorithms: *racers
