# What each dominance property, the bound and the incumbent are worth.
#
# `ablate` expands an entry into variants, which run on the same instances and
# from the same incumbent. The run fails if two of them prove different optima.
name: ablation
seed: 3
notebook: ablation.md

studies:
  # The bound settles most instances at once, so it takes many to find enough
  # on which search outweighs the incumbent. The limit cuts the very hardest.
  - name: search
    grid:
      jobs: 10
      index: &indices [-0.1, -0.01, -0.001]
      node_limit: 1e6
    instances: 500
    algorithms:
      - {use: bnb, ablate: [everything, nothing, leave-one-out, alone]}
      - {use: bnb, ablate: everything, incumbent: [johnson, none]}
      - &general {name: general, use: bnb, ablate: [everything, alone], rules: [pair, memory]}
      - {name: all-rules, use: bnb, rules: [p3, p4, p5, p6, p7, p8, p9, p10, pair, memory]}
      - igls3  # the incumbent alone, to show its part in the times

  # Without the bound a search visits most of the tree, so this study is smaller.
  - name: bound
    grid: {jobs: 8, index: *indices}
    instances: 20
    algorithms:
      - {use: bnb, ablate: [everything, nothing, leave-one-out, alone], bound: [true, false]}
      - {<<: *general, bound: [true, false]}

  # All 256 subsets of the properties, for the Shapley shares.
  - name: subsets
    grid: {jobs: 9, index: *indices}
    instances: 60
    algorithms: [{use: bnb, ablate: subsets}]

  - name: subsets-no-bound
    grid: {jobs: 7, index: *indices}
    instances: 12
    algorithms: [{use: bnb, ablate: subsets, bound: false}]
