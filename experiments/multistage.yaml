# More machines and stages, other objectives, setups, and where learning pays.
#
# All shops and indices of a study work on the same jobs: a machine of one name
# has the same times in each. Limits are in nodes, so every run gives the same results.
name: multistage
seed: 12
notebook: multistage.md

studies:
  - name: small
    grid:
      jobs: 10
      components: [2, 4]
      stages: [1, 3]
      index: &indices [-0.1, -0.01, -0.001]
    same_instances_across: [components, stages, index]
    instances: 100
    algorithms: &small [exact, csa, igls1, igls2, igls3, igls4]

  - name: small-completion
    same_instances_as: small
    objective: total-completion
    grid: {index: *indices}
    algorithms: *small

  - name: large
    grid:
      jobs: 40
      components: [2, 4]
      stages: [1, 3]
      index: *indices
      destroy: 15
    same_instances_across: [components, stages, index]
    instances: 20
    algorithms: &large [{use: exact, node_limit: 3e6}, csa, igls1, igls2, igls3, igls4]

  - name: large-completion
    same_instances_as: large
    objective: total-completion
    grid: {index: *indices, destroy: 15}
    algorithms: *large

  # The article's shop and objective again, with one more feature at a time.
  - name: small-release
    <<: &small-base
      same_instances_as: small
      grid: {components: 2, stages: 1, index: *indices}
      algorithms: *small
    release: &release {min: 0, max: "20 * jobs"}
  - {name: small-setups, <<: *small-base, setups: &setups {min: 1, max: 50, by: job}}
  - {name: small-changeovers, <<: *small-base, setups: &changeovers {min: 1, max: 50, by: pair}}

  - name: large-release
    <<: &large-base
      same_instances_as: large
      grid: {components: 2, stages: 1, index: *indices, destroy: 15}
      algorithms: *large
    release: *release
  - {name: large-setups, <<: *large-base, setups: *setups}
  - {name: large-changeovers, <<: *large-base, setups: *changeovers}

  # Every choice of the stages that learn. At index 0 a machine does not.
  - name: where
    shop: {components: 2, stages: 3}
    grid: &learners
      jobs: 10
      components.index: [-0.1, 0]
      s1.index: [-0.1, 0]
      s2.index: [-0.1, 0]
      assembly.index: [-0.1, 0]
    same_instances_across: [components.index, s1.index, s2.index, assembly.index]
    instances: 200
    algorithms: [exact]

  - name: where-completion
    same_instances_as: where
    objective: total-completion
    grid: *learners
    algorithms: [exact]
