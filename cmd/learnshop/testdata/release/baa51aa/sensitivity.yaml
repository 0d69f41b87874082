name: sensitivity
seed: 2018
notebook: sensitivity.md

studies:
  - name: small
    grid:
      <<: &small {jobs: [6, 7], destroy: [2, 4], index: [-0.1, -0.01, -0.001]}
      index: &indices [-0.3, -0.2, -0.15, -0.1, -0.05, -0.01, -0.001]
    instances: &small-instances 1
    algorithms: &with-bnb [bnb, csa, igls1, igls2, igls3, igls4]

  - name: large
    grid:
      <<: &large {jobs: [22, 24], destroy: [10, 20], index: [-0.1, -0.01, -0.001]}
      index: *indices
    instances: &large-instances 1
    algorithms: &heuristics [csa, igls1, igls2, igls3, igls4]

  - {name: small-fresh, grid: *small, instances: *small-instances, algorithms: *with-bnb}
  - {name: large-fresh, grid: *large, instances: *large-instances, algorithms: *heuristics}

  - name: small-csa
    same_instances_as: small
    grid: *small
    algorithms: &schedules
      - {name: cooling by 0.9, use: csa, cooling: 0.9}
      - {name: cooling by 0.995, use: csa, cooling: 0.995}
      - {name: from 0.001 to 1e-6, use: csa, initial_temperature: 0.001, final_temperature: 1e-6}
      - {name: from 0.9 to 0.01, use: csa, initial_temperature: 0.9, final_temperature: 0.01}

  - {name: large-csa, same_instances_as: large, grid: *large, algorithms: *schedules}

  - name: small-ig
    same_instances_as: small
    grid: {<<: *small, temperature: &temperatures [0, 4]}
    algorithms: &greedy [igls1, igls2, igls3, igls4]

  - {name: large-ig, same_instances_as: large, grid: {<<: *large, temperature: *temperatures}, algorithms: *greedy}
