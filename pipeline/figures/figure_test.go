package figures

import (
	"bytes"
	"encoding/xml"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
)

func texts(d *Drawing) []string {
	var all []string
	for _, l := range d.labels {
		all = append(all, l.text)
	}
	return all
}

func encode(t *testing.T, figure Figure, format Format) []byte {
	t.Helper()
	content, err := Draw(figure, Palette{}).Encode(format)
	if err != nil {
		t.Error(err)
	}
	return content
}

func TestSameFigureGivesSameBytes(t *testing.T) {
	samples := gallery()
	for _, format := range []Format{SVG, PDF, PNG} {
		first := encode(t, samples["lines-dense"], format)
		var group sync.WaitGroup
		group.Go(func() { encode(t, samples["dots"], format) }) // other glyphs, at the same time
		for range 2 {
			group.Go(func() {
				if !bytes.Equal(encode(t, samples["lines-dense"], format), first) {
					t.Errorf("%s differs from one time to the next", format)
				}
			})
		}
		group.Wait()
	}
}

func TestPDFHasNoClockAndOnlyTheGlyphsItUses(t *testing.T) {
	content := encode(t, gallery()["dots"], PDF)
	for _, want := range []string{"/CreationDate (D:19700101", "/ModDate (D:19700101", "/FontFile2"} {
		if !bytes.Contains(content, []byte(want)) {
			t.Errorf("the PDF lacks %s", want)
		}
	}
	if len(content) > 30_000 {
		t.Errorf("the PDF has %d bytes", len(content))
	}
}

func TestPNGIsAtPrintResolutionInTrueColours(t *testing.T) {
	img, err := png.Decode(bytes.NewReader(encode(t, gallery()["lines"], PNG)))
	if err != nil {
		t.Fatal(err)
	}
	if got := img.Bounds().Dx(); got != 1950 {
		t.Errorf("%d pixels wide, want 6.5 inches at 300 dpi", got)
	}
	missing := slices.Clone(colours[:len(heuristics)])
	for y := 0; y < img.Bounds().Dy(); y += 3 {
		for x := range img.Bounds().Dx() {
			r, g, b, _ := img.At(x, y).RGBA()
			if i := slices.Index(missing, rgb(r>>8<<16|g>>8<<8|b>>8)); i >= 0 {
				missing = slices.Delete(missing, i, i+1)
			}
		}
	}
	if len(missing) > 0 {
		t.Errorf("no pixel has the colours %v", missing)
	}
}

func TestLabelsStayTextInSVG(t *testing.T) {
	var svg struct {
		Texts []string `xml:"g>text"`
	}
	if err := xml.Unmarshal(encode(t, gallery()["dots"], SVG), &svg); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"<script>", "a|b", "50%_x", "=1+1", "$x$", "`a` b", "α ≤ −1 × é", "泵 🙂"} {
		if !slices.Contains(svg.Texts, want) {
			t.Errorf("%q is not among %q", want, svg.Texts)
		}
	}
}

func TestNothingToShowSaysSo(t *testing.T) {
	for _, figure := range []Figure{Chart{}, Chart{Kind: Boxes, Points: []Point{{Y: math.Inf(1)}}}, CriticalDifference{}, Gantt{}} {
		if got := texts(Draw(figure, Palette{})); !slices.Equal(got, []string{"No data to show"}) {
			t.Errorf("%#v shows %q", figure, got)
		}
	}
}

func TestSaveGoesByExtension(t *testing.T) {
	dir := t.TempDir()
	for name, start := range map[string]string{"a.svg": "<svg", "a.PDF": "%PDF", "a.png": "\x89PNG"} {
		if err := Save(filepath.Join(dir, name), Gantt{}); err != nil {
			t.Fatal(err)
		}
		if content, _ := os.ReadFile(filepath.Join(dir, name)); !bytes.HasPrefix(content, []byte(start)) {
			t.Errorf("%s does not start with %q", name, start)
		}
	}
	if err := Save(filepath.Join(dir, "a.gif"), Gantt{}); err == nil || !strings.Contains(err.Error(), ".svg, .pdf or .png") {
		t.Errorf("a.gif: %v", err)
	}
}

func TestGanttNamesEveryJobOfAModestSchedule(t *testing.T) {
	for _, jobs := range []int{1, 3, 20, 70, 100} {
		labels := numbered("j%d", jobs)
		shown := texts(Draw(schedule(labels), Palette{}))
		for _, name := range labels {
			if !slices.Contains(shown, name) {
				t.Errorf("%d jobs: %s is not named", jobs, name)
			}
		}
	}
}

func TestGanttBarsSpanTheirOperations(t *testing.T) {
	d := Draw(Gantt{Jobs: []GanttJob{{"pump", [3]float64{0, 0, 50}, [3]float64{20, 50, 100}}}}, Palette{})
	bars := d.shapes[slices.IndexFunc(d.shapes, func(s shape) bool { return s.fill == jobColours[0] })].paths
	left, right := bars[0][0].x, bars[2][1].x
	for machine, want := range [][2]float64{{0, 0.2}, {0, 0.5}, {0.5, 1}} {
		from, to := (bars[machine][0].x-left)/(right-left), (bars[machine][1].x-left)/(right-left)
		if math.Abs(from-want[0])+math.Abs(to-want[1]) > 1e-9 {
			t.Errorf("machine %d: the bar covers %v to %v of the axis, want %v", machine, from, to, want)
		}
	}
}

func TestRankBarsJoinTheEndsOfEachGroup(t *testing.T) {
	ranks := []Rank{{"a", 1.2}, {"b", 2}, {"c", 2.9}, {"d", 3.9}}
	got := CriticalDifference{Groups: [][]string{{"c", "a", "b"}, {"d"}, {"d", "c"}}}.bars(ranks)
	if want := [][2]float64{{1.2, 2.9}, {2.9, 3.9}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
