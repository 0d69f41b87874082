package syntax

import (
	"regexp"
	"slices"
	"strings"

	"learnshop/algorithms/param"
)

// Kind is the kind of a Block.
type Kind int

// The kinds of block.
const (
	Prose    Kind = iota // Markdown that may hold inline values
	Verbatim             // an ordinary code block or a comment
	Title                // the first top-level heading
	Cell
	If
	For
)

// Block is one part of a notebook.
type Block struct {
	Position
	Kind Kind
	Name string // of a Cell's kind, or of a For's row
	Text string // the Markdown, a Cell's YAML, an If's condition, or a For's frame

	Body, Else []Block
}

var (
	fencePattern     = regexp.MustCompile("^ {0,3}(```+|~~~+)\\s*([^`\\s]*)[^`]*$")
	directivePattern = regexp.MustCompile(`^\s*\{\{\s*(if|for|else|end)\b\s*(.*?)\s*\}\}\s*$`)
	loopPattern      = regexp.MustCompile(`^([A-Za-z_]\w*)\s+in\s+(\w+)$`)
)

// maxDepth bounds the nesting of sections.
const maxDepth = 20

// Split cuts a notebook into blocks. A fenced block is a cell if its language
// is among cellKinds.
func Split(file, text string, cellKinds []string) ([]Block, error) {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	s := scanner{file: file, lines: slices.Collect(strings.Lines(text)), cellKinds: cellKinds}
	blocks, closer, err := s.blocks(0)
	if closer != "" {
		return nil, s.position().Errorf("{{ %s }} has no {{ if }} or {{ for }} before it", closer)
	}
	return blocks, err
}

type scanner struct {
	file      string
	lines     []string
	read      int // lines so far
	cellKinds []string
	titled    bool
}

// position is that of the line last read.
func (s *scanner) position() Position { return Position{s.file, s.read} }

func (s *scanner) next() (line string, ok bool) {
	if s.read == len(s.lines) {
		return "", false
	}
	s.read++
	return s.lines[s.read-1], true
}

// blocks reads to the end, or to an else or end, which it returns as closer.
func (s *scanner) blocks(depth int) (blocks []Block, closer string, err error) {
	for line, ok := s.next(); ok; line, ok = s.next() {
		block := Block{Position: s.position(), Text: line}
		directive, fence := directivePattern.FindStringSubmatch(line), fencePattern.FindStringSubmatch(line)
		switch {
		case directive != nil && (directive[1] == "else" || directive[1] == "end"):
			if directive[2] != "" {
				return nil, "", block.Errorf("nothing may follow %q; nest a second {{ if }} for a further case", directive[1])
			}
			return blocks, directive[1], nil
		case directive != nil:
			err = s.section(&block, directive[1], directive[2], depth+1)
		case fence != nil:
			err = s.fenced(&block, fence[1], fence[2])
		case strings.HasPrefix(line, "<!--"):
			s.comment(&block)
		case strings.HasPrefix(line, "# ") && !s.titled && depth == 0:
			block.Kind, block.Text, s.titled = Title, strings.TrimSpace(line[1:]), true
		default:
			s.prose(&block)
		}
		if err != nil {
			return nil, "", err
		}
		blocks = append(blocks, block)
	}
	return blocks, "", nil
}

// prose takes the further lines that can start nothing else.
func (s *scanner) prose(block *Block) {
	start := s.read - 1
	for ; s.read < len(s.lines); s.read++ {
		line := s.lines[s.read]
		if directivePattern.MatchString(line) || fencePattern.MatchString(line) ||
			strings.HasPrefix(line, "<!--") || strings.HasPrefix(line, "# ") {
			break
		}
	}
	block.Text = strings.Join(s.lines[start:s.read], "")
}

func (s *scanner) comment(block *Block) {
	start := s.read - 1
	for !strings.Contains(s.lines[s.read-1], "-->") && s.read < len(s.lines) {
		s.read++
	}
	block.Kind, block.Text = Verbatim, strings.Join(s.lines[start:s.read], "")
}

func (s *scanner) fenced(block *Block, fence, language string) error {
	start := s.read
	for {
		line, ok := s.next()
		if !ok {
			return block.Errorf("this block is never closed with %s", fence)
		}
		line = strings.TrimSpace(line)
		if strings.HasPrefix(line, fence) && strings.Trim(line, fence[:1]) == "" {
			break
		}
	}
	body := strings.Join(s.lines[start:s.read-1], "")
	if slices.Contains(s.cellKinds, language) {
		block.Kind, block.Name, block.Text = Cell, language, body
		return nil
	}
	// A misspelt cell would otherwise pass for a code sample.
	if _, near := param.Closest(language, s.cellKinds); near && language != "text" && strings.Contains("\n"+body, "\nfrom:") {
		return block.Wrap(param.Unknown("cell", language, s.cellKinds))
	}
	block.Kind, block.Text = Verbatim, strings.Join(s.lines[start-1:s.read], "")
	return nil
}

func (s *scanner) section(block *Block, keyword, rest string, depth int) error {
	if depth > maxDepth {
		return block.Errorf("sections nest more than %d deep", maxDepth)
	}
	block.Kind, block.Text = If, rest
	if keyword == "for" {
		parts := loopPattern.FindStringSubmatch(rest)
		if parts == nil {
			return block.Errorf("a loop is written {{ for NAME in FRAME }}")
		}
		block.Kind, block.Name, block.Text = For, parts[1], parts[2]
	}
	body, closer, err := s.blocks(depth)
	block.Body = body
	if closer == "else" {
		block.Else, closer, err = s.blocks(depth)
	}
	if err == nil && closer != "end" {
		return block.Errorf("this {{ %s }} is never closed with {{ end }}", keyword)
	}
	return err
}
