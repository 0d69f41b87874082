# Run a task with: go tool -modfile=tools/go.mod task NAME
version: "3"

tasks:
  paper:
    desc: Regenerate Lin (2018) in reports/paper
    cmds: [go run ./cmd/learnshop run paper]

  quick:
    desc: Run the paper's design in miniature
    cmds: [go run ./cmd/learnshop run quick]

  references:
    desc: Write the bundled experiments' reference digests
    cmds: [go run ./pipeline/internal/reference/write]

  reports:
    desc: Regenerate every committed report
    cmds:
      - task: references
      - for: [paper, ablation, learning-models, sensitivity, optimality, multistage, race, properties]
        cmd: go run ./cmd/learnshop run {{.ITEM}}

  test:
    desc: Run the tests that need only Go
    cmds: [go test ./...]

  crosscheck:
    desc: Check against R, irace, CBC, Python, Node, Chromium, LaTeX, QEMU and Slurm, which .ci/run installs
    cmds: [go test -tags crosscheck -run '^TestCross' -count 1 -p 1 -timeout 45m ./...]

  lint:
    desc: Run go vet and golangci-lint, with gofmt
    cmds:
      - go vet ./...
      - go tool -modfile=tools/go.mod golangci-lint run ./...

  api:
    desc: Check that the exported Go API keeps that of every release
    cmds: [go run -C tools ./api]

  freeze:
    desc: At a release, add its API, defaults, results and tables to those to keep, as task freeze RELEASE=NAME
    requires: {vars: [RELEASE]}
    preconditions:
      - sh: ls cmd/learnshop/testdata/release/{{shellQuote .RELEASE}}/*.yaml
        msg: First put small copies of what is new in specs and notebooks in cmd/learnshop/testdata/release/{{.RELEASE}}.
    cmds:
      - go run -C tools ./api -freeze {{shellQuote .RELEASE}}
      - go build -trimpath -o dist/frozen ./cmd/learnshop
      - defer: rm -f dist/frozen
      - go test ./cmd/learnshop -run '^TestReleased' -count 1 -freeze {{shellQuote .ROOT_DIR}}/dist/frozen

  bench:
    desc: Compare the tuned heuristics with the plain ones on the large design
    cmds: [go test -run '^$' -bench LargeDesign -benchtime 3x ./algorithms]

  bench-all:
    desc: Run every benchmark of docs/performance.md and docs/exact.md
    cmds:
      - task: bench
      - go test -run '^$' -bench 'Models|Growth|Formula|Ordered|General|Features|Insertions|EqualTime' ./algorithms
      - go test -run '^$' -bench . -benchtime 1x -timeout 2h -p 1 ./pipeline ./algorithms/exact/...

  dist:
    desc: Build an archive in dist/, for this machine or for GOOS and GOARCH from the environment
    vars:
      VERSION: {sh: git describe --tags --always --dirty 2>/dev/null || echo devel}
      NAME: {sh: echo learnshop-$(go env GOOS)-$(go env GOARCH)}
    env: {CGO_ENABLED: 0}
    cmds:
      - rm -rf dist/{{.NAME}}
      - mkdir -p dist/{{.NAME}}/data
      - go build -trimpath -ldflags {{shellQuote (print "-s -X learnshop/pipeline/internal/provenance.release=" .VERSION)}} -o dist/{{.NAME}}/ ./cmd/learnshop
      - cp -r README.md docs dist/{{.NAME}}/
      - cp data/jobs.csv dist/{{.NAME}}/data/
      - tar -czf dist/{{.NAME}}.tar.gz -C dist {{.NAME}}
      - rm -rf dist/{{.NAME}}
