package program

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"learnshop/internal/collect"
)

// source is one of a program's files, as it was when the spec was loaded.
type source struct {
	name string
	info os.FileInfo
	hash string
}

// importsMark separates the hash of the files that the entry names from that of the ones they import.
const importsMark = "+"

// Track finds the program's files: those that its command names, more, and the
// Python modules beside them that they import. It returns their names, without
// an interpreter's, and a hash of them and of the command.
func (p *Program) Track(more []string) (names []string, hash string, err error) {
	names = slices.Clone(more)
	for i, word := range p.Command {
		_, value, _ := strings.Cut(word, "=") // as in --config=tuned.json
		for _, name := range []string{word, value} {
			if (i > 0 || isPath(name)) && isFile(Beside(p.Dir, name)) {
				names = append(names, CleanName(name))
			}
		}
	}
	names = collect.SortedSet(names)
	p.sources = nil
	hash, err = p.hashFiles(names)
	if imported := p.imports(names); imported != nil && err == nil {
		var second string
		second, err = p.hashFiles(imported)
		hash += importsMark + second
		names = slices.Sorted(slices.Values(append(names, imported...)))
	}
	if isInterpreter(p.Command[0]) {
		names = slices.DeleteFunc(names, func(name string) bool { return name == CleanName(p.Command[0]) })
	}
	return names, hash, err
}

// Same reports whether two hashes are of one program, allowing for an earlier one that did not cover its imports.
func Same(earlier, now string) bool {
	named, _, _ := strings.Cut(now, importsMark)
	return earlier == now || earlier == named
}

var interpreter = regexp.MustCompile(`(?i)^((python|pypy)w?[\d.]*|py|rscript|julia|node|deno|bun|java|ruby|perl|lua|octave|` +
	`(ba|da|z)?sh|env|uv)(\.exe)?$`)

// isInterpreter reports whether a command's first word runs the program, and is no part of it.
func isInterpreter(word string) bool { return interpreter.MatchString(filepath.Base(word)) }

// CleanName spells the name of a file as Track does.
func CleanName(name string) string { return filepath.ToSlash(filepath.Clean(name)) }

func (p *Program) hashFiles(names []string) (string, error) {
	digest := sha256.New()
	fmt.Fprintf(digest, "%q %v\n", p.Command, p.Interactive)
	for _, name := range names {
		file, err := readSource(p.Dir, name)
		if err != nil {
			return "", err
		}
		p.sources = append(p.sources, file)
		fmt.Fprintf(digest, "%q %s\n", name, file.hash)
	}
	return hex.EncodeToString(digest.Sum(nil)[:16]), nil
}

func readSource(dir, name string) (s source, err error) {
	file, err := os.Open(Beside(dir, name))
	if err != nil {
		return s, err
	}
	defer func() { _ = file.Close() }()
	s.info, err = file.Stat()
	if err != nil {
		return s, err
	}
	digest := sha256.New()
	_, err = io.Copy(digest, file)
	s.name, s.hash = name, string(digest.Sum(nil))
	return s, err
}

// changedSource names a file that has been edited since Track. A result of the
// new code must not be stored under the hash of the old.
func (p *Program) changedSource() string {
	for _, was := range p.sources {
		info, err := os.Stat(Beside(p.Dir, was.name))
		if err == nil && info.Size() == was.info.Size() && info.ModTime().Equal(was.info.ModTime()) {
			continue
		}
		if is, err := readSource(p.Dir, was.name); err != nil || is.hash != was.hash {
			return was.name
		}
	}
	return ""
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}
