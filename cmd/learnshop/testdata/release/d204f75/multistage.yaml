name: multistage
seed: 12
notebook: multistage.md

studies:
  - name: small
    grid:
      jobs: 5
      components: [2, 4]
      stages: [1, 3]
      index: &indices [-0.1, -0.001]
    same_instances_across: [components, stages, index]
    instances: 2
    algorithms: &small [exact, csa, igls1, igls2, igls3, igls4]

  - name: small-completion
    same_instances_as: small
    objective: total-completion
    grid: {index: *indices}
    algorithms: *small

  - name: large
    grid:
      jobs: 7
      components: [2, 4]
      stages: [1, 3]
      index: *indices
      destroy: 3
    same_instances_across: [components, stages, index]
    instances: 2
    algorithms: &large [{use: exact, node_limit: 3e6}, csa, igls1, igls2, igls3, igls4]

  - name: large-completion
    same_instances_as: large
    objective: total-completion
    grid: {index: *indices, destroy: 3}
    algorithms: *large

  - name: where
    shop: {components: 2, stages: 3}
    grid: &learners
      jobs: 5
      components.index: [-0.1, 0]
      s1.index: [-0.1, 0]
      s2.index: [-0.1, 0]
      assembly.index: [-0.1, 0]
    same_instances_across: [components.index, s1.index, s2.index, assembly.index]
    instances: 2
    algorithms: [exact]

  - name: where-completion
    same_instances_as: where
    objective: total-completion
    grid: *learners
    algorithms: [exact]
