name: starter
seed: 1
notebook: starter.md

studies:
  - name: main
    model: sum-of-times

    grid:
      jobs: [10, 20]
      index: [-0.2, -0.1, -0.01]

    instances: 3
    times: {min: 1, max: 100}


    algorithms:
      - johnson
      - csa
      - igls3
      - {name: igls3-short, use: igls3, iterations: 3}

