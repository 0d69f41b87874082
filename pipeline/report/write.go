package report

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"learnshop/internal/collect"
	"learnshop/pipeline/figures"
)

// Write writes the document into dir, which it creates if need be. It removes
// nothing, so dir should be empty.
func Write(dir string, document Document) error {
	blocks, err := prepare(document.Blocks)
	if err != nil {
		return err
	}
	document.Blocks = blocks
	out := folder(dir)
	if err := writeFigures(out, blocks); err != nil {
		return err
	}
	for _, table := range blocksOf[Table](blocks) {
		if err := writeTable(out, table, fileName(document.Name)); err != nil {
			return err
		}
	}
	page, err := htmlPage(document)
	if err != nil {
		return err
	}
	if err := out.write("report.html", page); err != nil {
		return err
	}
	return out.write("README.md", markdownPage(document))
}

// prepare checks the blocks, and returns them with the names of their files
// settled and their prose free of HTML.
func prepare(blocks []Block) ([]Block, error) {
	prepared := slices.Clone(blocks)
	names := uniqueNames{}
	for i, block := range blocks {
		switch b := block.(type) {
		case Prose:
			prepared[i] = b.withoutHTML()
		case Table:
			b.Name = names.take(cmp.Or(fileName(b.Name), fileName(b.Label), "table"))
			if err := b.check(); err != nil {
				return nil, fmt.Errorf("table %s: %w", b.Name, err)
			}
			prepared[i] = b
		case Figure:
			b.Name = names.take(cmp.Or(fileName(b.Name), fileName(b.Label), "figure"))
			if b.Plot == nil {
				return nil, fmt.Errorf("figure %s has nothing to plot", b.Name)
			}
			prepared[i] = b
		case Query, Warning:
		default:
			return nil, fmt.Errorf("block %d is a %T, which a report cannot hold", i+1, block)
		}
	}
	return prepared, nil
}

func blocksOf[T Block](blocks []Block) []T {
	var found []T
	for _, block := range blocks {
		if b, ok := block.(T); ok {
			found = append(found, b)
		}
	}
	return found
}

// drawnFigure takes the place of a Figure whose files have been written.
type drawnFigure struct {
	Figure
	svg []byte
}

// writeFigures writes every figure in every format, on all cores, and makes its block a drawnFigure.
func writeFigures(out folder, blocks []Block) error {
	palette := figures.NewPalette(collect.Map(blocksOf[Figure](blocks), func(figure Figure) figures.Figure { return figure.Plot })...)
	var group errgroup.Group
	group.SetLimit(min(runtime.GOMAXPROCS(0), 8)) // each holds a bitmap of some 20 MB
	for i, block := range blocks {
		if figure, ok := block.(Figure); ok {
			group.Go(func() (err error) {
				blocks[i], err = writeFigure(out, figure, palette)
				return err
			})
		}
	}
	return group.Wait()
}

func writeFigure(out folder, figure Figure, palette figures.Palette) (drawnFigure, error) {
	drawn, drawing := drawnFigure{Figure: figure}, figures.Draw(figure.Plot, palette)
	if note := drawing.Note(figures.PDF); note != "" {
		drawn.Notes = append(slices.Clip(figure.Notes), note)
	}
	for _, format := range figureFormats {
		content, err := drawing.Encode(format)
		if err != nil {
			return drawnFigure{}, fmt.Errorf("figure %s: %w", figure.Name, err)
		}
		if err := out.write(figurePath(figure.Name, format), content); err != nil {
			return drawnFigure{}, err
		}
		if format == figures.SVG {
			drawn.svg = content
		}
	}
	return drawn, nil
}

func writeTable(out folder, table Table, report string) error {
	var content bytes.Buffer
	if err := WriteCSV(&content, table.flatTitles(), table.allRows()); err != nil {
		return err
	}
	if err := out.write(table.csvPath(), content.Bytes()); err != nil {
		return err
	}
	return out.write(table.texPath(), latexTable(table, report))
}

// folder is where a report's files go.
type folder string

func (f folder) write(path string, content []byte) error {
	file := filepath.Join(string(f), filepath.FromSlash(path))
	if err := os.MkdirAll(filepath.Dir(file), 0o777); err != nil {
		return err
	}
	return os.WriteFile(file, content, 0o666)
}
