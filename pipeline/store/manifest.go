package store

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"

	"learnshop/internal/collect"
	"learnshop/pipeline/input"
	"learnshop/pipeline/internal/disk"
)

// ManifestFile is the name of the manifest in a data folder.
const ManifestFile = "manifest.json"

// Manifest describes the exported tables.
type Manifest struct {
	FormatVersion int               `json:"format_version"`
	Name          string            `json:"name"`
	Command       string            `json:"command"`
	Origin                          // of the export
	SolvedBy      []Contribution    `json:"solved_by"`
	Runs          Counts            `json:"runs"`
	ResultsDigest string            `json:"results_digest,omitempty"` // of all that the spec and the code determine
	Misread       bool              `json:"misread,omitempty"`        // the instances are as an earlier version misread them, as their results are
	Checksums     map[string]string `json:"checksums"`                // SHA-256, by file name
	Spec          json.RawMessage   `json:"spec"`                     // with every default filled in
}

// Contribution is the number of results from one origin.
type Contribution struct {
	Origin
	Runs int `json:"runs"`
}

// Counts are numbers of runs by State.
type Counts struct {
	Done    int `json:"done"`
	Missing int `json:"missing"`
	Stale   int `json:"stale"`
	Failed  int `json:"failed"`
}

// Add counts one run.
func (c *Counts) Add(state State) {
	*[...]*int{Missing: &c.Missing, Stale: &c.Stale, Failed: &c.Failed, Done: &c.Done}[state]++
}

// Pending returns the number of runs that have no result.
func (c Counts) Pending() int { return c.Missing + c.Stale + c.Failed }

// Total returns the number of runs.
func (c Counts) Total() int { return c.Done + c.Pending() }

var errNewerFormat = errors.New("written by a newer learnshop")

func checkFormat(file string, version int) error {
	if version > FormatVersion {
		return input.Errorf(file, 0, "%w: the format is %d and this version reads up to %d; upgrade, or choose another output folder",
			errNewerFormat, version, FormatVersion)
	}
	return nil
}

// Manifest reads the folder's manifest.
func (f Folder) Manifest() (*Manifest, error) {
	path := f.Path(ManifestFile)
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	// A newer format may give other keys other types, so its version is judged before any error.
	var manifest Manifest
	err = json.Unmarshal(text, &manifest)
	if err := checkFormat(path, manifest.FormatVersion); err != nil {
		return nil, err
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return &manifest, nil
}

// Publish puts the tables in place, followed by the manifest with their
// checksums and those of the tables that stay. It replaces all of these files,
// or none.
func (f Folder) Publish(manifest Manifest, tables ...*Table) error {
	manifest.FormatVersion, manifest.Checksums = FormatVersion, map[string]string{}
	if old, err := f.Manifest(); err == nil {
		maps.Copy(manifest.Checksums, old.Checksums)
		manifest.ResultsDigest = cmp.Or(manifest.ResultsDigest, old.ResultsDigest)
	}
	var drafts []*draft
	for _, table := range tables {
		if err := table.finish(); err != nil {
			return err
		}
		manifest.Checksums[table.name+csvSuffix] = table.csvFile.checksum()
		manifest.Checksums[table.name+parquetSuffix] = table.parquetFile.checksum()
		drafts = append(drafts, table.csvFile, table.parquetFile)
	}
	last, err := f.newDraft(f.Path(ManifestFile))
	if err != nil {
		return err
	}
	defer last.discard()
	encoder := json.NewEncoder(last)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	if err := errors.Join(encoder.Encode(manifest), last.finish()); err != nil {
		return err
	}
	move := func(d *draft) disk.Move { return disk.Move{From: d.file.Name(), To: d.target} }
	moves := collect.Map(append(drafts, last), move)
	defer disk.SyncDir(string(f))
	return disk.Replace(filepath.Join(f.journalDir(), draftName("old")), moves)
}

// Checksum returns the SHA-256 of a file in the folder, as the manifest gives it.
func (f Folder) Checksum(name string) (string, error) { return disk.Checksum(f.Path(name)) }
