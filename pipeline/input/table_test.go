package input

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

var testColumns = Columns{Labels: []string{"job"}, Numbers: []string{"m1", "m2"}}

// twoJobs is how content shows the table that most cases hold.
const twoJobs = `["pump" "007"] [20 1230.5] [0.25 1500]`

func write(t testing.TB, data string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "f")
	if err := os.WriteFile(path, []byte(data), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// content reads testColumns, and shows them with the notes.
func content(path string, options Options) (cells, notes string, err error) {
	table, err := ReadTable(path, testColumns, options)
	if err != nil {
		return "", "", err
	}
	labels, labelErr := table.Labels("job")
	m1, m1Err := table.Numbers("m1")
	m2, m2Err := table.Numbers("m2")
	return fmt.Sprintf("%q %v %v", labels, m1, m2), strings.Join(table.Notes(), "\n"), cmp.Or(labelErr, m1Err, m2Err)
}

// requireContent wants no note if wantNote is empty.
func requireContent(t *testing.T, data string, options Options, want, wantNote string) {
	t.Helper()
	got, notes, err := content(write(t, data), options)
	if err != nil || got != want || !strings.Contains(notes, wantNote) || wantNote == "" && notes != "" {
		t.Errorf("got %s, notes %q, error %v\nwant %s, note %q", got, notes, err, want, wantNote)
	}
}

func TestFormsOfTheSameTable(t *testing.T) {
	const header, rows = "job,m1,m2\n", "pump,20,0.25\n007,1230.5,1500\n"
	const clean = header + rows
	for name, data := range map[string]string{
		"clean":                    clean,
		"byte-order mark":          "\uFEFF" + clean,
		"Excel's Unicode text":     encode(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), strings.ReplaceAll(clean, ",", "\t")),
		"Windows line ends":        strings.ReplaceAll(clean, "\n", "\r\n"),
		"old Mac line ends":        strings.ReplaceAll(clean, "\n", "\r"),
		"no last line end":         strings.TrimSpace(clean),
		"DOS end mark":             clean + "\x1a",
		"tabs":                     strings.ReplaceAll(clean, ",", "\t"),
		"semicolons":               strings.ReplaceAll(clean, ",", ";"),
		"aligned with spaces":      "  job    m1 \t m2\n\"pump\"  20    0.25 \n 007   1230.5  1500\n",
		"separator line":           "sep=:\n" + strings.ReplaceAll(clean, ",", ":"),
		"padded separator line":    "\"sep=;\";;\n" + strings.ReplaceAll(clean, ",", ";"),
		"spaces around cells":      "job , m1, m2\u00a0\n \"pump\" , 20, 0.25\n007\x00,1230.5 ,\t1500\n",
		"all in quotes":            "\"job\",\"m1\",\"m2\"\n\"pump\",\"20\",\"0.25\"\n\"007\",\"1230.5\",\"1500\"\n",
		"trailing separators":      strings.ReplaceAll(clean, "\n", ",\n"),
		"trailing only in rows":    header + strings.ReplaceAll(rows, "\n", ",\n"),
		"empty rows":               "\n" + header + ",,\npump,20,0.25\n   \n007,1230.5,1500\n,,\n\n",
		"title":                    "Week 12: job m1 m2,,\n,,\n" + clean,
		"title with an open quote": "\"Week 12\n" + clean,
		"title that lists columns": "times of, job, m2, m1\n" + clean,
		"two-row header":           "Details,Times,\n" + clean,
		"row of dashes for units":  header + ",-,-\n" + rows,
		"comments":                 "# exported 2024-05-01\n" + header + "# checked\n" + rows,
		"header as a comment":      "# job m1 m2\npump 20 0.25\n# checked in 2024\n007 1230.5 1500\n",
		"code fence":               "```csv\n" + clean + "```\n",
		"Markdown table":           "| job | m1 | m2 |\n|---|--:|--:|\n| pump | 20 | 0.25 |\n| 007 | 1230.5 | 1500 |\n",
		"header spelt otherwise":   "Job #,M 1 (min),M_2 [min]\n" + rows,
		"order and extra columns":  "m2,note,job,m1\n0.25,\"a, b\",pump,20\n1500,,007,1230.5\n",
		"exponents and signs":      header + "pump,+2E1,.25\n007,1.2305e+3,1500.0\n",
		"full-width digits":        header + "pump,２０,０．２５\n007,1230.5,1500\n",
		"decimal commas":           "job;m1;m2\npump;20;0,25\n007;1230,5;1500\n",
		"decimal commas in quotes": header + "pump,20,\"0,25\"\n007,\"1230,5\",1500\n",
		"spaces between thousands": "job;m1;m2\npump;20;0,25\n007;1\u00a0230,5;1\u202f500\n",
		"Swiss thousands":          "job;m1;m2\npump;20;0.25\n007;1'230.5;1’500\n",
	} {
		t.Run(name, func(t *testing.T) { requireContent(t, data, Options{}, twoJobs, "") })
	}
}

func TestAssumptionsAreNoted(t *testing.T) {
	for _, c := range []struct{ data, want, note string }{
		{"job;m1;m2\npump;20;0,25\n007;1.230,5;1.500\n", twoJobs, `f:3: "1.500" is read as 1500, since "1.230,5" on line 3 has a decimal comma`},
		{"job,m1,m2\npump,20,0.25\n007,\"1,230.5\",\"1,500\"\n", twoJobs, `f:3: "1,500" is read as 1500`},
		{"job\tm1\tm2\na\t1.500\t2\n", `["a"] [1.5] [2]`, "if it means 1500, pass --decimal comma"},
		{"job,m1,m2\npump,20,0.25\n007,1230.5,1500\nTotal:,1250.5,1500\n", twoJobs, `f:4: the row "Total:" is left out`},
		{"job,m1,m2\na,1,2\nsum,5,2\n", `["a" "sum"] [1 5] [2 2]`, `f:3: the row "sum" is read as data`},
		{"job,m1,m2\npump,20,0.25\n\uFEFFjob,m1,m2\n007,1230.5,1500\n", twoJobs, "f:3: the header comes again"},
		{"job,m1,m2\n# pump,1,2\n", `["# pump"] [1] [2]`, `f:2: "# pump" starts a full row`},
		{"job,m1,m2\nGeh\xe4use,1,2\n", `["Gehäuse"] [1] [2]`, "read as Windows-1252"},
	} {
		requireContent(t, c.data, Options{}, c.want, c.note)
	}
}

func TestTheUserSettlesTheDecimalMark(t *testing.T) {
	const data = "job;m1;m2\na;1.500;2,250\n"
	requireContent(t, data, Options{Decimal: "point"}, `["a"] [1.5] [2250]`, "")
	requireContent(t, data, Options{Decimal: "comma"}, `["a"] [1500] [2.25]`, "")
	requireContent(t, "job,m1,m2\na,1.500,2\n", Options{}, `["a"] [1.5] [2]`, "")
}

func TestLabelsStayAsTyped(t *testing.T) {
	for cell, want := range map[string]string{
		"NA": "NA", "1e3": "1e3", "1.50": "1.50", "=1+1": "=1+1", "#12": "#12", "-": "-", "<b>a|b;c</b>": "<b>a|b;c</b>",
		`3" pipe`: `3" pipe`, `"big" pump`: `"big" pump`, `"a ""b"", c"`: `a "b", c`, "\"a\nb\"": "a\nb", "5 ㎡": "5 ㎡",
		"Cafe\u0301": "Café",
	} {
		requireContent(t, "job,m1,m2\n"+cell+",1,2\n", Options{}, fmt.Sprintf("[%q] [1] [2]", want), "")
	}
}

func TestFaultsNameLineAndCause(t *testing.T) {
	const header = "job,m1,m2\n"
	for _, c := range []struct {
		data    string
		options Options
		want    string
	}{
		{data: "", want: "f: the file is empty"},
		{data: "title\n" + header + ",,\n", want: "f:2: there are no rows below the header"},
		{data: "a,1,2\nb,3,4\n", want: "f: found no header in the first 100 lines: add a line that names the columns job, m1, m2"},
		{data: "title\njob;m1;mm2\na;1;2\n", want: `f:2: there is no column "m2"; is it "mm2"?`},
		{data: "name,first,second\na,1,2\n", want: `f:1: there is no column "job" (the header has "name", "first", "second")`},
		{data: "job,m1,m2,m1\na,1,2,3\n", want: `f:1: columns 2 and 4 are both named "m1"`},
		{data: header + "\"a\nb\",1,2\n\nc,3,\n", want: "f:5: column 3 (m2): the number is missing"},
		{data: header + "a,1\n", want: "f:2: column 3 (m2): the number is missing"},
		{data: header + ",1,2\n", want: "f:2: column 1 (job): the label is missing"},
		{data: header + "a,1,5,2\n", want: "f:2: the row has 4 cells, but the header on line 1 has 3: put quotes around a label or a number that has a comma"},
		{data: "job;m1;m2\na;b;1;2\n", want: "f:2: the row has 4 cells"},
		{data: "job m1 m2\npump 1 2 3\n", want: "put quotes around a label that has a space"},
		{data: "job m1 m2 note\npump 1 2\n", want: "f:2: the row has 3 cells, but the header on line 1 has 4: a value is missing"},
		{data: header + "a,1,2\n\"b,3,4\nc,5,6\n", want: "f:3: a quotation mark opens a cell and is never closed"},
		{data: header + "\"a,1,2\n\"b\",3,4\n", want: "f:2: a quoted cell runs on to a later line"},
		{data: "job;m1;m2\na;1;1,500\n", want: `f:2: column 3 (m2): "1,500" may be 1500 or 1.5: pass --decimal point for the first`},
		{data: "job;m1;m2\na;1;1.500\n", want: `f:2: column 3 (m2): "1.500" may be 1.5 or 1500`},
		{data: "job;m1;m2\na;1.5;1\nb;1;2,5\n", want: `f:3: column 3 (m2): "2,5" has a decimal comma, but "1.5" on line 2 has a decimal point`},
		{header + "a,1.5,2\n", Options{Decimal: "comma"}, `f:2: column 2 (m1): "1.5" is not a number with a decimal comma`},
		{header, Options{Decimal: "dot"}, "must be point or comma"},
		{header, Options{Sheet: "Jobs"}, `this is a text file, so it has no sheet "Jobs"`},
		{data: "\xd0\xcf\x11\xe0\xa1\xb1", want: "f: this is an old (.xls) or password-protected workbook"},
		{data: "PK\x03\x04 cut short", want: "f: cannot read this as an xlsx workbook"},
	} {
		_, _, err := content(write(t, c.data), c.options)
		requireError(t, err, c.want)
	}
}

func TestWhatIsNotANumber(t *testing.T) {
	for _, cell := range []string{"NaN", "inf", "1e999", "n/a", "#DIV/0!", "about 20", "20 min", "1:30", "5%", "0x10", "1_0", "1 5", "1,2,3", "2²", "(3)", "1.2.3"} {
		_, _, err := content(write(t, "job;m1;m2\na;1;"+cell+"\n"), Options{})
		requireError(t, err, fmt.Sprintf("f:2: column 3 (m2): %q is not a number", cell))
	}
}

func TestUnreadablePaths(t *testing.T) {
	_, _, err := content(t.TempDir(), Options{})
	requireError(t, err, "this is a folder")
	_, _, err = content(filepath.Join(t.TempDir(), "absent"), Options{})
	if !IsError(err) || !errors.Is(err, os.ErrNotExist) {
		t.Errorf("got %v", err)
	}
}

func TestLimits(t *testing.T) {
	text := "job,m1,m2\na,1,2\nb,3,4\n"
	book := workbook(t, testSheet{"Jobs", [][]any{{"job", "m1", "m2"}, {"a", 1, 2}}})
	for _, c := range []struct {
		data   string
		change func()
		want   string
	}{
		{text, func() { limits.rows = 1 }, "f:3: the table has more than the limit of 1 rows"},
		{book, func() { limits.unzippedBytes = 1000 }, "unzip size exceeds the 1000 bytes limit"},
		{book, func() { limits.workbookCells = 5 }, "f:3: the sheet has more than the limit of 5 cells"},
	} {
		usual := limits
		c.change()
		_, err := ParseTable("f", c.data, testColumns, Options{})
		limits = usual
		requireError(t, err, c.want)
	}
	_, err := ReadFile(write(t, text), int64(len(text)-1))
	requireError(t, err, "f: the file is larger than the limit")
}

func TestReadsWhatEncodingCSVWrites(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	awkward := []rune("\",;\t\n |#ä")
	for _, separator := range ",;\t|" {
		records := [][]string{{"job", "m1", "m2"}}
		var labels []string
		var numbers []float64
		for range 300 {
			label := []rune("\"x\"")[rng.IntN(2):]
			for range rng.IntN(5) {
				label = slices.Insert(label, 1, awkward[rng.IntN(len(awkward))])
			}
			labels, numbers = append(labels, string(label)), append(numbers, rng.NormFloat64())
			number := strconv.FormatFloat(numbers[len(numbers)-1], 'g', -1, 64)
			records = append(records, []string{string(label), number, number})
		}
		var data strings.Builder
		writer := csv.NewWriter(&data)
		writer.Comma = separator
		if err := writer.WriteAll(records); err != nil {
			t.Fatal(err)
		}
		requireContent(t, data.String(), Options{}, fmt.Sprintf("%q %v %v", labels, numbers, numbers), "")
	}
}

// BenchmarkReadTable reads 200,000 rows, beside encoding/csv splitting the same text.
func BenchmarkReadTable(b *testing.B) {
	data := "study,job,m1,m2,sequence,status\n" + strings.Repeat("small,igls3,304.5618273645,12,6 1 8 2 7 4 3 10 5 9,feasible\n", 200_000)
	path := write(b, data)
	b.Run("ReadTable", func(b *testing.B) {
		for b.Loop() {
			if _, err := ReadTable(path, testColumns, Options{}); err != nil {
				b.Fatal(err)
			}
		}
	})
	b.Run("encoding/csv", func(b *testing.B) {
		for b.Loop() {
			if _, err := csv.NewReader(strings.NewReader(data)).ReadAll(); err != nil {
				b.Fatal(err)
			}
		}
	})
}
