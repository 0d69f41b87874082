name: ablation
seed: 3
notebook: ablation.md

studies:
  - name: search
    grid:
      jobs: 9
      index: &indices [-0.1, -0.01, -0.001]
      node_limit: 1e6
    instances: 4
    algorithms:
      - {use: bnb, ablate: [everything, nothing, leave-one-out, alone]}
      - {use: bnb, ablate: everything, incumbent: [johnson, none]}
      - &general {name: general, use: bnb, ablate: [everything, alone], rules: [pair, memory]}
      - {name: all-rules, use: bnb, rules: [p3, p4, p5, p6, p7, p8, p9, p10, pair, memory]}
      - igls3

  - name: bound
    grid: {jobs: 6, index: *indices}
    instances: 1
    algorithms:
      - {use: bnb, ablate: [everything, nothing, leave-one-out, alone], bound: [true, false]}
      - {<<: *general, bound: [true, false]}

  - name: subsets
    grid: {jobs: 7, index: -0.1}
    instances: 1
    algorithms: [{use: bnb, ablate: subsets}]

  - name: subsets-no-bound
    grid: {jobs: 5, index: -0.1}
    instances: 1
    algorithms: [{use: bnb, ablate: subsets, bound: false}]
