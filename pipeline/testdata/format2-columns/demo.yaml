name: demo
studies:
  - {name: s, files: [mixed.csv, negative.csv, machine.csv], algorithms: [neh]}
