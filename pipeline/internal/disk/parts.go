package disk

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

const draftPrefix = ".draft"

// ReplaceParts has write fill an empty folder, and then puts the named files and
// folders from there in the place of those in dir, all or none. Anything else in
// dir stays, and so do the kept files, unless new ones replace them. The caller
// must be the only one at work in dir.
func ReplaceParts(dir string, parts []string, write func(draft string) error, kept ...string) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if name := entry.Name(); name == draftPrefix || strings.HasPrefix(name, draftPrefix+"-") { // of a killed process
			_ = os.RemoveAll(filepath.Join(dir, name))
		}
	}
	draft, err := os.MkdirTemp(dir, draftPrefix+"-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(draft) }()
	if err := write(draft); err != nil {
		return err
	}
	// Files move one by one: Windows refuses to move a folder without saying which of its files is open.
	var moves []Move
	for _, part := range parts {
		old, oldErr := FilesOf(dir, part)
		fresh, freshErr := FilesOf(draft, part)
		if err := errors.Join(oldErr, freshErr); err != nil {
			return err
		}
		for _, file := range old {
			if !slices.Contains(fresh, file) && !slices.Contains(kept, file) {
				moves = append(moves, Move{To: filepath.Join(dir, file)})
			}
		}
		for _, file := range fresh {
			moves = append(moves, Move{From: filepath.Join(draft, file), To: filepath.Join(dir, file)})
		}
	}
	err = Replace(draft+"-old", moves)
	for _, part := range parts {
		if info, err := os.Lstat(filepath.Join(dir, part)); err == nil && info.IsDir() {
			Discard(filepath.Join(dir, part)) // if it is empty
		}
	}
	return err
}

// FilesOf lists the files at or under part, relative to dir and with forward slashes.
func FilesOf(dir, part string) (files []string, err error) {
	err = filepath.WalkDir(filepath.Join(dir, part), func(path string, entry fs.DirEntry, err error) error {
		if errors.Is(err, fs.ErrNotExist) {
			return nil
		} else if err != nil || entry.IsDir() {
			return err
		}
		file, err := filepath.Rel(dir, path)
		files = append(files, filepath.ToSlash(file))
		return err
	})
	return files, err
}
