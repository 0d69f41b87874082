package verify

import (
	"context"
	"errors"
	"io/fs"
	"iter"
	"path/filepath"
	"slices"
	"strings"

	"learnshop/internal/collect"
	"learnshop/pipeline/internal/plan"
	"learnshop/pipeline/internal/tables"
	"learnshop/pipeline/store"
)

// checkFiles checks the checksums and, since a manifest can be edited too, the contents.
func (a *audit) checkFiles(ctx context.Context, survey *plan.Survey) error {
	manifest, err := a.folder.Manifest()
	if errors.Is(err, fs.ErrNotExist) {
		a.mismatch("%s is missing: run or merge writes it", a.folder.Path(store.ManifestFile))
		return nil
	} else if err != nil {
		a.mismatch("%v", err)
		return nil
	}
	if err := a.checkInstances(ctx, manifest); err != nil {
		return err
	}
	for _, file := range store.TableFiles(tables.ResultsName) {
		if _, listed := manifest.Checksums[file]; !listed && a.Runs.Missing == a.Runs.Total() {
			continue // only the instances were generated
		}
		lacking, rows, err := a.checkFile(file, manifest, a.results(ctx, survey))
		if err != nil {
			return err
		}
		// Rows may be newer than the export, but none of the export's own may go.
		if exported := manifest.Runs.Done + manifest.Runs.Failed; lacking > 0 && rows < exported {
			a.mismatch("%s has %d rows, but the manifest says %d", file, rows, exported)
		} else {
			a.Unexported = lacking
		}
	}
	if manifest.ResultsDigest == "" {
		return nil // the results are of format 1, or not exported yet
	}
	for _, file := range store.TableFiles(tables.ImprovementsName) {
		lacking, _, err := a.checkFile(file, manifest, a.ofRuns(ctx, tables.Improvements, "repeat", tables.ImprovementRows))
		if err != nil {
			return err
		} else if lacking > 0 && a.Unexported == 0 {
			a.mismatch("%s lacks %d of the improvements in the journal", file, lacking)
		}
	}
	// A stale result is named as such, and is not in the survey's digest.
	if a.Mismatches+a.Unexported+a.Runs.Stale == 0 && manifest.ResultsDigest != survey.Digest() {
		a.mismatch("%s: results_digest is %s, but the journal gives %s",
			store.ManifestFile, manifest.ResultsDigest, survey.Digest())
	}
	return nil
}

func (a *audit) checkInstances(ctx context.Context, manifest *store.Manifest) error {
	_, listed := manifest.Checksums[store.TableFiles(tables.ChangeoversName)[0]]
	for _, want := range tables.AllGenerated(a.plan.Spec, manifest.FormatVersion < 3 || manifest.Misread, listed) {
		for _, file := range store.TableFiles(want.Name) {
			lacking, _, err := a.checkFile(file, manifest, generated(ctx, want))
			if err != nil {
				return err
			}
			if lacking > 0 {
				a.mismatch("%s lacks %d of the %s that the spec generates", file, lacking, want.Noun)
			}
		}
	}
	return nil
}

// checkFile returns how many of the wanted rows the file lacks, and how many it
// has. Both are 0 if a mismatch ended the comparison.
func (a *audit) checkFile(file string, manifest *store.Manifest, want table) (lacking, rows int, err error) {
	a.Files++
	sum, err := a.folder.Checksum(file)
	if err != nil {
		a.mismatch("%s cannot be read: %v", file, err)
		return 0, 0, nil
	}
	if sum != manifest.Checksums[file] {
		a.mismatch("%s: the checksum is not the one in the manifest", file)
		if filepath.Ext(file) != ".csv" {
			return 0, 0, nil // a damaged binary file is not safe to decode
		}
	}
	return a.compareRows(file, want)
}

// compareRows walks the file and the wanted rows together, as both are in one order.
func (a *audit) compareRows(file string, want table) (lacking, rows int, err error) {
	next, stop := iter.Pull2(a.folder.Rows(file))
	defer stop()
	stored, readErr, _ := next()
	header, places := want.columnsFor(stored)
	if readErr == nil && !slices.Equal(stored, header) {
		a.mismatch("%s has the columns %q, not %q", file, stored, header)
		return 0, 0, nil
	}
	advance := func() {
		if readErr == nil {
			stored, readErr, _ = next()
		}
	}
	advance()
	key := collect.Filter(collect.Indices(len(header)), func(column int) bool { return slices.Contains(want.key, header[column]) })
	describe := func() string { // as "study small, instance jobs=8 replicate=1, job 3"
		return strings.Join(collect.Map(key, func(column int) string { return header[column] + " " + stored[column] }), ", ")
	}
	err = want.rows(func(row []string) {
		if stored == nil || slices.ContainsFunc(key, func(column int) bool { return stored[column] != row[places[column]] }) {
			lacking++
			return
		}
		rows++
		for column, place := range places {
			if stored[column] != row[place] {
				a.mismatch("%s row %d (%s): %s is %q, but %s gives %q",
					file, rows, describe(), header[column], stored[column], want.source, row[place])
			}
		}
		advance()
	})
	switch {
	case err != nil:
		return 0, 0, err
	case readErr != nil:
		a.mismatch("%s cannot be read after row %d: %v", file, rows, readErr)
	case stored != nil:
		a.mismatch("%s row %d (%s): %s gives no such row here, so the later ones were not compared",
			file, rows+1, describe(), want.source)
	default:
		return lacking, rows, nil
	}
	return 0, 0, nil
}
