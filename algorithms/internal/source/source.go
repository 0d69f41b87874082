// Package source works out which files of a source tree a result depends on.
package source

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"io"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
)

// Tree is the Go and assembly files of a folder and its packages, without the tests.
type Tree struct {
	files map[string]file
}

type file struct {
	folder   string
	digest   [sha256.Size]byte
	imports  []string // folders of the tree
	plugin   bool     // it calls Register
	declares []string // its names at package level
	mentions map[string]bool
}

// Read parses the tree, whose root has this import path. It panics on a file
// that cannot be read: the tree is one that the compiler has embedded.
func Read(fsys fs.FS, importPath string) *Tree {
	tree := &Tree{files: map[string]file{}}
	err := fs.WalkDir(fsys, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || strings.HasSuffix(name, "_test.go") {
			return err
		}
		text, err := fs.ReadFile(fsys, name)
		if err == nil {
			parsed := parse(text, importPath)
			parsed.folder = path.Dir(name)
			tree.files[name] = parsed
		}
		return err
	})
	if err != nil {
		panic(err)
	}
	return tree
}

func parse(text []byte, importPath string) file {
	f := file{mentions: map[string]bool{}}
	syntax, err := parser.ParseFile(token.NewFileSet(), "", text, parser.SkipObjectResolution)
	if err != nil { // assembly
		f.digest = sha256.Sum256(bytes.ReplaceAll(text, []byte("\r"), nil))
		return f
	}
	f.digest = digestTokens(text)
	for _, spec := range syntax.Imports {
		if folder, ok := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), importPath+"/"); ok {
			f.imports = append(f.imports, folder)
		}
	}
	ast.Inspect(syntax, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.Ident:
			f.mentions[node.Name] = true
		case *ast.CallExpr:
			name, ok := node.Fun.(*ast.Ident)
			f.plugin = f.plugin || ok && name.Name == "Register"
		}
		return true
	})
	f.declares = declaredNames(syntax)
	return f
}

func declaredNames(syntax *ast.File) (names []string) {
	ast.Inspect(syntax, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.File, *ast.GenDecl:
			return true
		case *ast.FuncDecl:
			if node.Name.Name != "init" {
				names = append(names, node.Name.Name)
			}
		case *ast.TypeSpec:
			names = append(names, node.Name.Name)
		case *ast.ValueSpec:
			for _, name := range node.Names {
				names = append(names, name.Name)
			}
		}
		return false
	})
	return names
}

// digestTokens hashes what the compiler sees, so comments and layout do not count.
func digestTokens(text []byte) [sha256.Size]byte {
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(text)), text, nil, 0)
	var tokens []byte
	for {
		_, kind, literal := s.Scan()
		switch {
		case kind == token.EOF:
			return sha256.Sum256(tokens)
		case !kind.IsLiteral():
			literal = kind.String()
		}
		tokens = append(append(tokens, literal...), 0)
	}
}

// Has reports whether the tree holds a file.
func (t *Tree) Has(name string) bool {
	_, ok := t.files[name]
	return ok
}

// Write writes the digests of these files and of all that they depend on: the
// rest of their packages, and the packages that those import. A file that
// registers something counts only if it is named here, or declares a name that
// a counted file of its package mentions.
func (t *Tree) Write(w io.Writer, names []string) {
	counted := map[string]bool{}
	var count func(name string)
	count = func(name string) {
		if counted[name] {
			return
		}
		counted[name] = true
		user := t.files[name]
		for other, f := range t.files {
			if counted[other] {
				continue
			}
			samePackage := f.folder == user.folder
			mentioned := samePackage && slices.ContainsFunc(f.declares, func(n string) bool { return user.mentions[n] })
			if mentioned || !f.plugin && (samePackage || slices.Contains(user.imports, f.folder)) {
				count(other)
			}
		}
	}
	for _, name := range names {
		count(name)
	}
	for _, name := range slices.Sorted(maps.Keys(counted)) {
		fmt.Fprintf(w, "%s %x\n", name, t.files[name].digest)
	}
}
