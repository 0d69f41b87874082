package figures

import (
	"bytes"
	"time"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"
)

// pdf drives fpdf itself because gonum/plot's PDF canvas knows only Windows-1252
// (no minus sign, no Greek) and embeds the whole font in every file.
func (d *Drawing) pdf() ([]byte, error) {
	doc := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: pageWidth, Ht: d.height}})
	// Otherwise the clock and the order of a map reach the file.
	epoch := time.Unix(0, 0).UTC()
	doc.SetCreationDate(epoch)
	doc.SetModificationDate(epoch)
	doc.SetCatalogSort(true)
	// fpdf writes into the font's bytes while it takes the subset.
	doc.AddUTF8FontFromBytes("LiberationSans", "", bytes.Clone(liberationsansregular.TTF))
	doc.SetFont("LiberationSans", "", textSize)
	doc.AddPage()
	doc.SetLineJoinStyle("round")
	for _, s := range d.shapes {
		pdfShape(doc, s)
	}
	doc.SetDashPattern(nil, 0)
	doc.SetFillColor(int(ink.R), int(ink.G), int(ink.B))
	doc.SetTextColor(int(ink.R), int(ink.G), int(ink.B))
	for _, l := range d.labels {
		pdfLabel(doc, l)
	}
	var out bytes.Buffer
	err := doc.Output(&out)
	return out.Bytes(), err
}

func pdfShape(doc *fpdf.Fpdf, s shape) {
	operation := ""
	if s.fill.A > 0 {
		operation = "F"
		doc.SetFillColor(int(s.fill.R), int(s.fill.G), int(s.fill.B))
	}
	if s.fill.A > 0 && s.fill.A < 255 {
		doc.SetAlpha(float64(s.fill.A)/255, "Normal")
		defer doc.SetAlpha(1, "Normal")
	}
	if s.stroke.A > 0 {
		operation += "D"
		doc.SetDrawColor(int(s.stroke.R), int(s.stroke.G), int(s.stroke.B))
		doc.SetLineWidth(s.width)
		doc.SetDashPattern(s.dashes, 0)
	}
	for _, path := range s.paths {
		doc.MoveTo(path[0].x, path[0].y)
		for _, at := range path[1:] {
			doc.LineTo(at.x, at.y)
		}
		if s.closed {
			doc.ClosePath()
		}
		doc.DrawPath(operation)
	}
	for _, centre := range s.circles {
		doc.Circle(centre.x, centre.y, s.radius, operation)
	}
}

func pdfLabel(doc *fpdf.Fpdf, l label) {
	text, start := l.printed()
	doc.SetFontSize(l.size)
	if l.turned {
		doc.TransformBegin()
		defer doc.TransformEnd()
		doc.TransformRotate(90, start.x, start.y)
	}
	doc.Text(start.x, start.y, text)
}
