name: demo
seed: 1
studies:
  - name: small
    model: sum-of-times
    grid: {jobs: [5], index: [-0.1, -0.01]}
    instances: 2
    algorithms: [bnb, johnson]
