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
