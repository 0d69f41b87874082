name: learning-models
seed: 8
notebook: learning-models.md

studies:
  - name: none
    model: none
    grid: {jobs: [6, 14]}
    instances: 2
    algorithms: &algorithms
      - csa
      - igls1
      - igls2
      - igls3
      - igls4
      - {use: bnb, node_limit: 2000}

  - {name: sum-of-times, model: sum-of-times, <<: &same {same_instances_as: none, algorithms: *algorithms}}
  - {name: position, model: position, <<: *same}
  - {name: truncated-position, model: truncated-position, <<: *same}
  - {name: truncated-sum, model: truncated-sum, <<: *same}
  - {name: normalized-sum, model: normalized-sum, <<: *same}
  - {name: exponential, model: exponential, <<: *same}
  - {name: dejong, model: dejong, <<: *same}
  - {name: log-sum, model: log-sum, <<: *same}
  - {name: job-position, model: job-position, <<: *same}

  - name: mixed
    model: {m1: none, m2: dejong, assembly: sum-of-times}
    <<: *same

  - name: fatigue
    model: {formula: "r^index + tiring * (r - 1)", index: -0.322, tiring: 0.015}
    <<: *same
