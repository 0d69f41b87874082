# Whether the paper's conclusions survive other reconstructed settings.
#
# With this seed, `small` and `large` hold the instances of the experiment
# `paper` at its three indices: all the small ones, and the first of each large cell.
name: sensitivity
seed: 2018
notebook: sensitivity.md

studies:
  # The notebook takes these indices three at a time.
  - name: small
    grid:
      <<: &small {jobs: [8, 9, 10, 11], destroy: [2, 3, 4], index: [-0.1, -0.01, -0.001]}
      index: &indices [-0.3, -0.2, -0.15, -0.1, -0.05, -0.01, -0.001]
    instances: &small-instances 100
    algorithms: &with-bnb [bnb, csa, igls1, igls2, igls3, igls4]

  - name: large
    grid:
      <<: &large {jobs: [40, 50, 60, 70], destroy: [10, 15, 20], index: [-0.1, -0.01, -0.001]}
      index: *indices
    instances: &large-instances 20
    algorithms: &heuristics [csa, igls1, igls2, igls3, igls4]

  # The control: the same settings on other instances.
  - {name: small-fresh, grid: *small, instances: *small-instances, algorithms: *with-bnb}
  - {name: large-fresh, grid: *large, instances: *large-instances, algorithms: *heuristics}

  # Each of these replaces CSA in turn. It usually cools from 0.1 to 0.0001, by 0.98 a step.
  - name: small-csa
    same_instances_as: small
    grid: *small
    algorithms: &schedules
      - {name: cooling by 0.9, use: csa, cooling: 0.9}
      - {name: cooling by 0.995, use: csa, cooling: 0.995}
      - {name: from 0.001 to 1e-6, use: csa, initial_temperature: 0.001, final_temperature: 1e-6}
      - {name: from 0.9 to 0.01, use: csa, initial_temperature: 0.9, final_temperature: 0.01}

  - {name: large-csa, same_instances_as: large, grid: *large, algorithms: *schedules}

  # Each temperature replaces iterated greedy's 0.4, in all four variants at once.
  - name: small-ig
    same_instances_as: small
    grid: {<<: *small, temperature: &temperatures [0, 4]}
    algorithms: &greedy [igls1, igls2, igls3, igls4]

  - {name: large-ig, same_instances_as: large, grid: {<<: *large, temperature: *temperatures}, algorithms: *greedy}
