name: optimality
seed: 2018
notebook: optimality.md

studies:
  - name: large
    grid:
      jobs: [22, 24]
      index: &indices [-0.1, -0.01, -0.001]
      destroy: [10, 20]
    instances: 1
    algorithms:
      - {use: exact, node_limit: &limit 2e8}
      - csa
      - igls1
      - igls2
      - igls3
      - igls4

  - name: growth
    grid:
      jobs: [8, 11, 14]
      index: *indices
    instances: 1
    algorithms:
      - {use: exact, node_limit: *limit}
      - {use: bnb, node_limit: 2e4}
