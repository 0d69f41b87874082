name: paper
seed: 2018
notebook: paper.md

studies:
  - name: small
    model: sum-of-times
    times: {min: 1, max: 100}
    grid:
      jobs: [8, 9]
      index: [-0.1, -0.01, -0.001]
      destroy: [2, 4]
    instances: 2
    algorithms: [bnb, csa, igls1, igls2, igls3, igls4]

  - name: large
    model: sum-of-times
    times: {min: 1, max: 100}
    grid:
      jobs: [40, 50]
      index: [-0.1, -0.01, -0.001]
      destroy: [10, 20]
    instances: 2
    algorithms: [csa, igls1, igls2, igls3, igls4]
