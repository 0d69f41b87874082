name: quick
seed: 2018
notebook: quick.md

studies:
  - name: small
    model: sum-of-times
    grid:
      jobs: [8, 9]
      index: [-0.1, -0.01, -0.001]
      destroy: [2, 4]
    instances: 1
    algorithms: [bnb, csa, igls1, igls2, igls3, igls4]

  - name: large
    model: sum-of-times
    grid:
      jobs: [30, 40]
      index: [-0.1, -0.01, -0.001]
      destroy: [10, 15]
    instances: 1
    algorithms: [csa, igls1, igls2, igls3, igls4]
