name: demo
studies:
  - name: columns
    files: [jobs.csv]
    model: none
    algorithms: [enumerate, neh]
  - name: indices
    shop: {components: 1, stages: 1}
    model: job-position
    grid: {jobs: 3}
    instances: 1
    algorithms: [enumerate]
  - name: programs
    model: none
    grid: {jobs: 3}
    instances: 1
    algorithms:
      - {name: crash, use: program, command: [sh, crash.sh]}
      - {name: module, use: program, command: [python3, -B, -m, mine]}
