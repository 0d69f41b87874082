//go:build crosscheck

package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// follow does what a page says, and then runs the checks.
func follow(t *testing.T, blocks []block, checks, files string) {
	scripts := t.TempDir()
	script := scriptOf(t, blocks)
	steps, _, _ := strings.Cut(script, "-- .blocks/")
	writeFile(t, filepath.Join(scripts, "page.txtar"), steps+checks+script[len(steps):]+files)
	testscript.Run(t, testscript.Params{Dir: scripts, Setup: func(env *testscript.Env) error {
		env.Setenv("HOME", os.Getenv("HOME")) // where a version manager may keep Python
		return nil
	}})
}

func TestCrossTheProgramGuideWorks(t *testing.T) {
	asProgram, _ := guide(t, "docs/add-an-algorithm.md")
	const example = "examples/program/heuristic.py"
	// Fewer and longer runs: on a busy machine, Python may not start within the page's second.
	longer := strings.NewReplacer("instances: 5\n", "instances: 1\n", "repeats: 5\n", "repeats: 2\n", "budget: 1s\n", "budget: 10s\n")
	for i := range asProgram {
		asProgram[i].text = longer.Replace(asProgram[i].text)
	}
	follow(t, asProgram, `
grep -count=2 ',mine,.*,time-limit,' data/mine/results.csv
grep ',mine,2,' data/mine/improvements.csv
grep '### Progress over time' reports/mine/README.md
grep -count=20 ',feasible,.*,4000,4000,' data/fair/results.csv
grep ',mine,' data/fair/improvements.csv
exec sh -c 'echo >> heuristic.py'
exec learnshop run mine.yaml --allow-programs --dry-run
stdout '2 stale in race \(mine\)'
`, "-- "+example+" --\n"+readFile(t, filepath.Join(projectRoot(t), example)))
}

// The guide's heuristic, on job files, is handed to a reviewer who has nothing else.
func TestCrossAPackedStudyVerifiesAndRerunsElsewhere(t *testing.T) {
	asProgram, _ := guide(t, "docs/add-an-algorithm.md")
	steps := block{language: "sh", text: "learnshop run study/mine.yaml --out study --allow-programs\n"}
	follow(t, []block{steps}, `
exec learnshop pack study/mine.yaml --out study --to first.zip
stderr 'Not in the package: python3'
exec learnshop pack study/mine.yaml --out study --to second.zip
cmp first.zip second.zip
rm study
exec python3 -m zipfile -e first.zip reviewer
cd reviewer
! exists private.txt
! exists __pycache__
exec sha256sum -c SHA256SUMS
exec learnshop verify ./mine.yaml --allow-programs --all
stdout 'replayed 4 runs\nEverything agrees'
exec learnshop run ./mine.yaml --allow-programs --out fresh
stderr 'Solved 4 runs'
stdout 'All 4 results equal the packed run'
-- study/private.txt --
-- study/mine.yaml --
name: mine
studies:
  - name: files
    files: jobs/*.csv
    objective: total-completion
    budget: {evaluations: 100}
    algorithms: [ga, {name: mine, use: program, command: [python3, mine.py], interactive: true, swaps: 2}]
-- study/jobs/late.csv --
m1,m2,assembly,release
5,3,4,0
1,2,6,30
4,4,2,7
-- study/jobs/pumps.csv --
`+readFile(t, filepath.Join(projectRoot(t), "data", "jobs.csv"))+"-- study/mine.py --\n"+asProgram[1].text+
		"-- study/heuristic.py --\n"+readFile(t, filepath.Join(projectRoot(t), "examples/program/heuristic.py")), "")
}

// irace's own record of its runs must hold what solve gives for the same setting, file and seed.
const iraceAudit = `-- audit.R --
load("irace.Rdata")
best <- tail(iraceResults$iterationElites, 1)
setting <- iraceResults$allConfigurations[best, ]
tried <- which(!is.na(iraceResults$experiments[, best]))
stopifnot(length(tried) >= 5, any(apply(iraceResults$experiments, 1, sd, na.rm = TRUE) > 0, na.rm = TRUE))
for (row in tried) {
  run <- iraceResults$state$.irace$instancesList[row, ]
  text <- system2("learnshop", c("solve", iraceResults$scenario$instances[run$instance], "--algorithm", "igls3", "--seed", run$seed,
    paste0("--param=destroy=", setting$destroy), paste0("--param=temperature=", setting$temperature)), stdout = TRUE)
  makespan <- as.numeric(sub("Makespan", "", grep("^Makespan", text, value = TRUE)))
  stopifnot(abs(makespan - iraceResults$experiments[row, best]) < 0.001)
}
cat("audited", length(tried), "runs\n")
`

func TestCrossTheTuningPageWorks(t *testing.T) {
	follow(t, blocksOf(t, "docs/tuning.md"), `
stdout '^\d+ +--param=destroy=\d+ --param=temperature=[\d.]+$'
exec Rscript audit.R
stdout 'audited \d+ runs'
grep '### Which parameters matter' reports/tuning/README.md
`, iraceAudit)
}
