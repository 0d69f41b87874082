package verify

import (
	"context"
	"errors"
	"io/fs"
	"iter"
	"path/filepath"
	"slices"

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
		lacking, _, err := a.checkFile(file, manifest, a.improvements(ctx))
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
	check := func(name, rows string, want table) error {
		for _, file := range store.TableFiles(name) {
			lacking, _, err := a.checkFile(file, manifest, want)
			if err != nil {
				return err
			}
			if lacking > 0 {
				a.mismatch("%s lacks %d of the %s that the spec generates", file, lacking, rows)
			}
		}
		return nil
	}
	if err := check(tables.InstancesName, "jobs", a.instances(ctx, manifest)); err != nil {
		return err
	}
	_, listed := manifest.Checksums[store.TableFiles(tables.ChangeoversName)[0]]
	if !listed && tables.CountChangeovers(a.plan.Spec) == 0 {
		return nil
	}
	return check(tables.ChangeoversName, "changeovers", a.changeovers(ctx))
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
	want = want.inFormatOf(stored)
	if readErr == nil && !slices.Equal(stored, want.header) {
		a.mismatch("%s has the columns %q, not %q", file, stored, want.header)
		return 0, 0, nil
	}
	advance := func() {
		if readErr == nil {
			stored, readErr, _ = next()
		}
	}
	advance()
	key := want.keyColumns()
	for row, err := range want.rows {
		if err != nil {
			return 0, 0, err
		}
		if stored == nil || slices.ContainsFunc(key, func(column int) bool { return stored[column] != row[column] }) {
			lacking++
			continue
		}
		rows++
		for column, name := range want.header {
			if stored[column] != row[column] {
				a.mismatch("%s row %d (%s): %s is %q, but %s gives %q",
					file, rows, want.describe(row), name, stored[column], want.source, row[column])
			}
		}
		advance()
	}
	switch {
	case readErr != nil:
		a.mismatch("%s cannot be read after row %d: %v", file, rows, readErr)
	case stored != nil:
		a.mismatch("%s row %d (%s): %s gives no such row here, so the later ones were not compared",
			file, rows+1, want.describe(stored), want.source)
	default:
		return lacking, rows, nil
	}
	return 0, 0, nil
}
