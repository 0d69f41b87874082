package algorithms

import (
	"crypto/sha256"
	"embed"
	"encoding/hex"
	"path"
	"runtime"
	"strings"
	"sync"

	"learnshop/algorithms/internal/registry"
	"learnshop/algorithms/internal/source"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/param"
)

// The binary carries the source that it was built from, so fingerprints are
// right under go run and for uncommitted edits. Every folder of this tree must
// be matched here; a test checks that.
//
//go:embed *.go */*.go */*.s */*/*.go */*/*.s */*/*/*.go
var sources embed.FS

var (
	sourceTree   = sync.OnceValue(func() *source.Tree { return source.Read(sources, "learnshop/algorithms") })
	fingerprints sync.Map // by the joined names of the registering files
)

// FingerprintOf hashes the source code that computes a run of the named
// algorithm: the files that register it, its models, its objective and its rules,
// and all that they import. Comments, tests, and what else is registered do not
// count. Without a name, it hashes the code that evaluates a sequence.
//
// complete is false when another program registered one of them, so that its
// source is not at hand.
func FingerprintOf(name string, values param.Values, models learning.PerMachine, goal string) (hash string, complete bool) {
	_, thisFile, _, _ := runtime.Caller(0)
	origins := []string{thisFile}
	// A typed rule or objective has no origin: its text is among a run's inputs.
	addIfRegistered := func(kind, name string) {
		if origin := registry.Origin(kind, name); origin != "" {
			origins = append(origins, origin)
		}
	}
	addIfRegistered("objective", goal)
	if name != "" {
		origins[0] = registry.Origin("algorithm", name)
	}
	addIfRegistered("algorithm", values[startFrom])
	for _, model := range models {
		if model.Formula == "" {
			origins = append(origins, registry.Origin("model", model.Name))
		}
	}
	for _, rule := range strings.Fields(values["rules"]) {
		addIfRegistered("rule", rule)
	}

	complete = true
	var files []string
	for _, origin := range origins {
		file, inTree := strings.CutPrefix(origin, path.Dir(thisFile)+"/")
		if inTree && sourceTree().Has(file) {
			files = append(files, file)
		} else {
			complete = false
		}
	}

	key := strings.Join(files, " ")
	if known, ok := fingerprints.Load(key); ok {
		return known.(string), complete
	}
	digest := sha256.New()
	sourceTree().Write(digest, files)
	hash = hex.EncodeToString(digest.Sum(nil)[:16])
	fingerprints.Store(key, hash)
	return hash, complete
}
