// Command api fails if the exported Go API breaks that of any release.
// With -freeze, at a release, it adds today's API to those to keep.
//
// The comparison is apidiff's. Its own command cannot save a whole module with
// a current x/tools, and takes seconds for each package on its own.
package main

import (
	"archive/zip"
	"bytes"
	"errors"
	"flag"
	"fmt"
	"go/token"
	"go/types"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/go/gcexportdata"
	"golang.org/x/tools/go/packages"
)

// newFormat is the one change that is allowed: the constant names the format that
// is written today, and the store's tests see to it that older ones open.
const newFormat = "./pipeline/store.FormatVersion: value changed"

func main() {
	dir := flag.String("module", "..", "the module's `folder`")
	releases := flag.String("releases", "api/releases", "the `folder` with a snapshot of each release's API")
	freeze := flag.String("freeze", "", "add a snapshot for the release of this `name`")
	flag.Parse()

	module, err := load(*dir)
	if err == nil && *freeze != "" {
		err = write(filepath.Join(*releases, *freeze+".zip"), module)
	} else if err == nil {
		err = compareAll(*releases, module)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// load returns the packages of a module that another can import.
func load(dir string) (*apidiff.Module, error) {
	mode := packages.NeedName | packages.NeedTypes | packages.NeedModule
	loaded, err := packages.Load(&packages.Config{Dir: dir, Mode: mode}, "./...")
	if err != nil {
		return nil, err
	}
	if packages.PrintErrors(loaded) > 0 || len(loaded) == 0 {
		return nil, fmt.Errorf("the module in %s does not build", dir)
	}
	module := &apidiff.Module{Path: loaded[0].Module.Path}
	for _, p := range loaded {
		if p.Name != "main" && !slices.Contains(strings.Split(p.PkgPath, "/"), "internal") {
			module.Packages = append(module.Packages, p.Types)
		}
	}
	return module, nil
}

// write saves each package's export data under its path.
func write(snapshot string, module *apidiff.Module) error {
	if _, err := os.Stat(snapshot); err == nil {
		return fmt.Errorf("%s exists, and a release is never replaced", snapshot)
	}
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for _, p := range module.Packages {
		file, err := archive.Create(p.Path() + ".api")
		if err != nil {
			return err
		}
		// An empty file set keeps this machine's paths out.
		if err := gcexportdata.Write(file, token.NewFileSet(), p); err != nil {
			return err
		}
	}
	if err := archive.Close(); err != nil {
		return err
	}
	return os.WriteFile(snapshot, packed.Bytes(), 0o666)
}

func read(snapshot string) (released []*types.Package, err error) {
	archive, err := zip.OpenReader(snapshot)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, archive.Close()) }()
	positions, imports := token.NewFileSet(), map[string]*types.Package{}
	for _, file := range archive.File {
		data, err := fs.ReadFile(archive, file.Name)
		if err != nil {
			return nil, err
		}
		p, err := gcexportdata.Read(bytes.NewReader(data), positions, imports, strings.TrimSuffix(file.Name, ".api"))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", snapshot, err)
		}
		released = append(released, p)
	}
	return released, nil
}

func compareAll(releases string, module *apidiff.Module) (err error) {
	snapshots, _ := fs.Glob(os.DirFS(releases), "*.zip") // the pattern is well formed
	if len(snapshots) == 0 {
		return fmt.Errorf("%s holds no release", releases)
	}
	for _, snapshot := range snapshots {
		err = errors.Join(err, compare(filepath.Join(releases, snapshot), module))
	}
	return err
}

func compare(snapshot string, module *apidiff.Module) error {
	released, err := read(snapshot)
	if err != nil {
		return err
	}
	var breaks []string
	for _, change := range apidiff.ModuleChanges(&apidiff.Module{Path: module.Path, Packages: released}, module).Changes {
		if !change.Compatible && !strings.HasPrefix(change.Message, newFormat) {
			breaks = append(breaks, change.Message)
		}
	}
	release := strings.TrimSuffix(filepath.Base(snapshot), ".zip")
	if len(breaks) > 0 {
		slices.Sort(breaks)
		return fmt.Errorf("these changes break programs written against %s:\n  %s", release, strings.Join(breaks, "\n  "))
	}
	fmt.Printf("The API keeps all %d packages of %s.\n", len(released), release)
	return nil
}
