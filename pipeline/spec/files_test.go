package spec

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

const (
	oneJob  = "job,m1,m2,assembly\npump,20,50,40\n"
	twoJobs = oneJob + "valve,0.5,10,30\n"
)

func TestJobFilesAreFoundBesideTheSpec(t *testing.T) {
	inFolder(t, map[string]string{
		"my [1]/s.yaml": withSecond(
			oneStudy(`files: [jobs/*.csv, ./jobs/a9.csv, "../top [2].csv"]`, "grid: {index: [-0.1, -0.2]}"),
			"same_instances_as: first", "model: none"),
		"my [1]/jobs/a.csv":   twoJobs,
		"my [1]/jobs/a10.csv": oneJob,
		"my [1]/jobs/a9.csv":  oneJob,
		"my [1]/jobs/._a.csv": "\x00",
		"my [1]/jobs/~$a.csv": "\x00",
		"top [2].csv":         twoJobs,
	})
	s, err := Load("my [1]/s.yaml")
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, cell := range s.Studies[1].Cells {
		got = append(got, fmt.Sprint(cell.File.Name, " ", cell.Values, " ", cell.File.Labels))
	}
	want := []string{"jobs/a9.csv jobs=1 [pump]", "jobs/a10.csv jobs=1 [pump]", "../top [2].csv jobs=2 [pump valve]", "jobs/a.csv jobs=2 [pump valve]"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q\nwant %q", got, want)
	}
	if first := s.Studies[0]; first.Instances() != 8 || !slices.Equal(first.Keys, []string{"jobs", "index"}) {
		t.Errorf("%d instances by %v", first.Instances(), first.Keys)
	}
	checkResolvedForm(t, s)
}

func TestResolvedFormKeepsOddFileNames(t *testing.T) {
	inFolder(t, map[string]string{"week\u00a01 & “2” 😀.csv": oneJob})
	checkResolvedForm(t, mustParse(t, oneStudy(`files: "*.csv"`)))
}

func TestFaultsInJobFilesAreFoundBeforeAnyWork(t *testing.T) {
	inFolder(t, map[string]string{"two.csv": twoJobs, "bad.csv": oneJob + "fan,1,-2,3\n"})
	for text, fragment := range map[string]string{
		oneStudy("files: bad.csv"):                                         "bad.csv:3: ",
		oneStudy("files: two.csv", "model: log-sum"):                       "two.csv:3: ",
		oneStudy("files: two.csv", "model: {formula: 2 - r}"):              "factor 0 on m1 at r = 2",
		oneStudy("files: two.csv", "algorithms: {use: igls1, destroy: 2}"): "test.yaml:5: igls1 on two.csv: destroy",
	} {
		_, err := Parse("test.yaml", []byte(text))
		wantError(t, err, fragment)
	}
}

func TestAStudySettlesWhatItsFilesDoNotShow(t *testing.T) {
	inFolder(t, map[string]string{"a.csv": "job;m1;m2;assembly\n\xed\xe0\xf1\xee\xf1;1.250;2;3\n"})
	if notes := strings.Join(mustParse(t, oneStudy("files: a.csv", "decimal: point")).Notes(), "\n"); !strings.Contains(notes, "put the key encoding beside files") {
		t.Errorf("notes: %s", notes)
	}
	s := mustParse(t, oneStudy("files: a.csv", "encoding: windows-1251", "decimal: comma"))
	if file := s.Studies[0].Cells[0].File; file.Labels[0] != "насос" || file.Jobs[0].M1 != 1250 || s.Notes() != nil {
		t.Errorf("read %v %v, with notes %q", file.Labels, file.Jobs, s.Notes())
	}
	checkResolvedForm(t, s)
}

func TestFilesGiveTheShopAndWhatJobsHave(t *testing.T) {
	inFolder(t, map[string]string{
		"full.csv": "job,m1,cut,weld,due,gain,cost\na,1,2,3,9,0.25,1\nb,4,5,6,8,0.5,2\n",
		"bare.csv": "job,m1,m2,cut,weld\nc,1,2,3,4\n",
	})
	s := mustParse(t, withSecond(
		oneStudy("files: '*.csv'", "stages: [weld, cut]", "objective: total-tardiness", "due: {}",
			"model: {formula: r^-job.gain}", "job_values: {gain: {min: 0, max: 1}}"),
		"same_instances_as: first"))
	bare, full := s.Studies[0].Cells[0], s.Studies[0].Cells[1]
	job := full.File.Data.Jobs[1]
	got := fmt.Sprint(bare.Shop.Names(), bare.Ranges.Due, bare.Ranges.Values, full.Shop.Names(), full.Ranges.Due, full.Ranges.Values, job.Times, job.Due, job.Values)
	if want := "[m1 m2 s1 assembly] &{0.4 0.6} map[gain:{0 1 false}] [m1 s1 assembly] <nil> map[] [4 6 5] 8 map[gain:0.5]"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	wantNotes(t, s, `full.csv: the column "cost" holds numbers`, `full.csv: the columns "due", "gain", "cost"`,
		"test.yaml:7: due: job files with a column due keep their own", "test.yaml:9: job_values: job files with a column gain")
	checkResolvedForm(t, s)
}

func TestFilesThatLackWhatIsReadAreRefused(t *testing.T) {
	inFolder(t, map[string]string{"two.csv": twoJobs, "dates.csv": "m1,m2,assembly,due\n1,2,3,soon\n", "bench.txt": "2 2\n1 2\n3 4\n"})
	for text, fragment := range map[string]string{
		oneStudy("files: two.csv", "objective: max-lateness"):         "test.yaml:5: max-lateness needs each job's due date, but two.csv has no column due",
		oneStudy("files: two.csv", "model: {formula: job.skill}"):     "test.yaml:5: the model reads job.skill, but two.csv has no column skill",
		oneStudy("files: dates.csv", "objective: max-lateness"):       "dates.csv:2: ",
		oneStudy("files: dates.csv", "due: {}"):                       "dates.csv:2: ",
		oneStudy("files: bench.txt"):                                  "put the key layout beside files",
		oneStudy("files: bench.txt", "layout: matrix", "sheet: jobs"): "test.yaml:4: stages, sheet and decimal are for a table",
	} {
		_, err := Parse("test.yaml", []byte(text))
		wantError(t, err, fragment)
	}
}

func TestEachInstanceOfABenchmarkFileCounts(t *testing.T) {
	inFolder(t, map[string]string{"set#1.txt": "2 3\n1 2\n3 4\n5 6\n\n1 3\n7\n8\n9\n", "one.txt": "3 2\n1 2 3\n4 5 6\n"})
	s := mustParse(t, oneStudy("files: '*.txt'", "layout: taillard", "components: 2"))
	var got []string
	for _, cell := range s.Studies[0].Cells {
		got = append(got, fmt.Sprint(cell.File.Name, cell.Shop.Names(), cell.File.Data.Jobs[0].Times))
	}
	if want := []string{"set#1.txt#2[m1 m2 assembly] [7 8 9]", "set#1.txt#1[m1 m2 assembly] [1 3 5]", "one.txt[m1 m2] [1 4]"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	wantNotes(t, s)
	checkResolvedForm(t, s)
}

func TestANoteOnManyFilesIsGivenOnce(t *testing.T) {
	const unlabelled = "m1,m2,assembly\n1,2,3\n"
	inFolder(t, map[string]string{"a.csv": unlabelled, "b.csv": unlabelled, "c.csv": unlabelled, "d.csv": unlabelled})
	wantNotes(t, mustParse(t, oneStudy("files: '*.csv'")), `a.csv and 3 more files: there is no column "job"`)
}
