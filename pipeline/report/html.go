package report

import (
	"bytes"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"html"
	"html/template"
	"math"
	"strconv"
	"strings"
	"sync"

	"learnshop/internal/collect"
)

var (
	//go:embed page/page.html
	pageSource string
	//go:embed page/page.css
	pageStyle string
	//go:embed page/sort.js
	pageScript string

	pageTemplate = sync.OnceValue(func() *template.Template {
		return template.Must(template.New("page").Funcs(template.FuncMap{"text": htmlText, "flat": flatText}).Parse(pageSource))
	})
)

// pageView and the views below are what page.html shows.
type pageView struct {
	Title      string
	Warnings   []string
	Contents   []heading
	Blocks     []blockView
	Facts      []fact
	Style      template.CSS
	Script     template.JS
	ScriptHash string // the only script that the page's policy lets run
}

// blockView has one field set.
type blockView struct {
	Prose   template.HTML
	Warning string
	Query   *queryView
	Table   *tableView
	Figure  *figureView
}

type queryView struct{ Summary, Source string }

// exhibit is what surrounds a table or a figure.
type exhibit struct {
	Anchor, Label, Caption string
	Notes                  []string
	Links                  []link
}

type figureView struct {
	exhibit
	Description string
	Image       template.HTML
}

type tableView struct {
	exhibit
	Groups  []span
	Titles  []cellView
	Rows    [][]cellView
	Overall []cellView
}

type cellView struct {
	Content template.HTML
	Class   string
	Value   string // what a number sorts by
	Padding string
}

// htmlPage writes a prepared document, whose figures have been drawn.
func htmlPage(document Document) ([]byte, error) {
	// A checkout on Windows may have changed the line ends; browsers hash them as \n.
	script := strings.ReplaceAll(pageScript, "\r\n", "\n")
	hash := sha256.Sum256([]byte(script))
	page := pageView{
		Title: document.Title, Warnings: document.Warnings, Facts: document.Provenance.facts(),
		Style: template.CSS(pageStyle), Script: template.JS(script), ScriptHash: base64.StdEncoding.EncodeToString(hash[:]),
	}
	anchors := uniqueNames{}
	for _, block := range document.Blocks {
		var view blockView
		switch b := block.(type) {
		case Prose:
			markup, headings, err := b.html(anchors)
			if err != nil {
				return nil, err
			}
			view.Prose = template.HTML(markup)
			page.Contents = append(page.Contents, collect.Filter(headings, func(h heading) bool { return h.Level <= 3 })...)
		case Warning:
			view.Warning = string(b)
		case Query:
			view.Query = &queryView{b.summary(), strings.TrimRight(b.Source, "\r\n")}
		case Table:
			view.Table = viewTable(b, exhibit{anchors.take(b.Name), b.Label, b.Caption, b.Notes, b.links()})
		case drawnFigure:
			around := exhibit{anchors.take(b.Name), b.Label, b.Caption, b.Notes, b.links()}
			view.Figure = &figureView{around, b.description(), template.HTML(b.svg)}
		}
		page.Blocks = append(page.Blocks, view)
	}
	var out bytes.Buffer
	err := pageTemplate().Execute(&out, page)
	return out.Bytes(), err
}

func viewTable(t Table, around exhibit) *tableView {
	view := &tableView{exhibit: around, Groups: spans(t.Columns)}
	alignments := t.alignments()
	viewRow := func(row []Cell) []cellView {
		return collect.Tabulate(len(row), func(i int) cellView { return viewCell(row[i], alignments[i]) })
	}
	for i, column := range t.Columns {
		title := viewCell(Text(flatText(column.Title)), alignments[i])
		title.Content = htmlText(column.Title)
		view.Titles = append(view.Titles, title)
	}
	view.Rows = collect.Map(t.Rows, viewRow)
	view.Overall = viewRow(t.Overall)
	return view
}

var toneClasses = map[Tone]string{Good: "good", Doubtful: "doubtful", Bad: "bad"}

func viewCell(cell Cell, align alignment) cellView {
	markup := strings.ReplaceAll(cell.typeset(html.EscapeString, " × 10<sup>${2}${3}</sup>"), "<sup>-", "<sup>−")
	classes := []string{toneClasses[cell.Tone]}
	switch length := len(cell.Text); {
	case align.numeric:
		classes = append(classes, "number")
	case length > 40:
		classes = append(classes, "sentence")
	case length > 18:
		classes = append(classes, "phrase")
	}
	if cell.Best {
		classes = append(classes, "best")
	}
	class := strings.TrimSpace(strings.Join(classes, " "))
	view := cellView{Content: template.HTML(markup), Class: class, Padding: align.padding(cell)}
	if cell.Numeric && !math.IsNaN(cell.Value) {
		view.Value = strconv.FormatFloat(min(max(cell.Value, -math.MaxFloat64), math.MaxFloat64), 'g', -1, 64)
	}
	return view
}
