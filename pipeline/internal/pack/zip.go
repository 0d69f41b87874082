package pack

import (
	"archive/zip"
	"context"
	"crypto/rand"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"learnshop/pipeline/input"
	"learnshop/pipeline/internal/disk"
)

// CheckTarget refuses, before any work, a name that a package cannot or should not be written to.
func CheckTarget(name string) error {
	if !strings.EqualFold(filepath.Ext(name), ".zip") {
		return input.Errorf(name, 0, "a package is a ZIP file, so its name must end in .zip")
	}
	if info, err := os.Stat(filepath.Dir(name)); err != nil || !info.IsDir() {
		return input.Errorf(name, 0, "there is no folder %s", filepath.Dir(name))
	}
	if info, err := os.Stat(name); err == nil && info.IsDir() {
		return input.Errorf(name, 0, "is a folder")
	}
	return nil
}

// Write replaces the file in one step.
func (p *Package) Write(ctx context.Context, name string) error {
	if old, err := os.Stat(name); err == nil {
		for _, f := range p.files {
			if info, err := os.Stat(f.path); err == nil && os.SameFile(info, old) {
				return input.Errorf(name, 0, "is one of the files to pack; choose another name")
			}
		}
	}
	draft, err := os.OpenFile(name+"."+rand.Text()+".draft", os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer disk.Discard(draft.Name())
	if err := errors.Join(p.writeArchive(ctx, draft), draft.Sync(), draft.Close()); err != nil {
		return fmt.Errorf("writing %s: %w", name, err)
	}
	if err := disk.Rename(draft.Name(), name); err != nil {
		return disk.Refusal(name, err)
	}
	return nil
}

func (p *Package) writeArchive(ctx context.Context, out io.Writer) error {
	archive := zip.NewWriter(out)
	var checksums []byte
	for _, name := range slices.Sorted(maps.Keys(p.files)) {
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		sum, err := add(archive, name, p.files[name])
		if err != nil {
			return err
		}
		checksums = appendChecksum(checksums, sum, name)
	}
	_, err := add(archive, checksumsFile, file{text: checksums})
	return errors.Join(err, archive.Close())
}

// appendChecksum writes a line as sha256sum does, which marks one whose name it escapes.
func appendChecksum(lines, sum []byte, name string) []byte {
	escaped := strings.NewReplacer(`\`, `\\`, "\n", `\n`).Replace(name)
	if escaped != name {
		lines = append(lines, '\\')
	}
	return fmt.Appendf(lines, "%x  %s\n", sum, escaped)
}

// earliest is the first day that a ZIP file can hold in every time zone. Every file gets it.
var earliest = time.Date(1980, time.January, 2, 0, 0, 0, 0, time.UTC)

// add returns the file's SHA-256. Of its permissions, it keeps only whether it can be run.
func add(archive *zip.Writer, name string, f file) ([]byte, error) {
	header, mode := &zip.FileHeader{Name: name, Method: zip.Deflate, Modified: earliest}, fs.FileMode(0o644)
	if info, err := os.Stat(f.path); err == nil && info.Mode()&0o100 != 0 {
		mode = 0o755
	}
	header.SetMode(mode)
	entry, err := archive.CreateHeader(header)
	if err != nil {
		return nil, err
	}
	hash := sha256.New()
	err = f.copyTo(io.MultiWriter(entry, hash))
	return hash.Sum(nil), err
}

func (f file) copyTo(out io.Writer) error {
	if f.path == "" {
		_, err := out.Write(f.text)
		return err
	}
	source, err := os.Open(f.path)
	if err != nil {
		return err
	}
	_, err = io.Copy(out, source)
	return errors.Join(err, source.Close())
}
