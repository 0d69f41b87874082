// Package registry holds the named things that plug in at start-up: models,
// rules, bounds and algorithms.
package registry

import (
	"fmt"
	"maps"
	"regexp"
	"runtime"
	"slices"
	"sync"

	"learnshop/algorithms/param"
)

// ValidName matches those that can stand in column names, labels and space-separated lists.
var ValidName = regexp.MustCompile(`^[a-z][a-z0-9_-]*$`)

var builtInFunction = regexp.MustCompile(`^learnshop/algorithms[./]`)

// Registry maps names to items. It is safe for concurrent use.
type Registry[T any] struct {
	kind    string
	mutex   sync.RWMutex
	items   map[string]T
	builtIn map[string]bool
}

// New returns an empty registry; kind names its items in errors.
func New[T any](kind string) *Registry[T] {
	return &Registry[T]{kind: kind, items: map[string]T{}, builtIn: map[string]bool{}}
}

// Add registers an item for the caller of a package's Register function. A
// user's item replaces a built-in one of its name, so that a new built-in one
// breaks no program. Add panics on a name that is malformed or otherwise taken.
func (r *Registry[T]) Add(name string, item T) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if !ValidName.MatchString(name) {
		panic(fmt.Sprintf("%s name %q must be lower-case letters, digits, - and _", r.kind, name))
	}
	counter, file, _, _ := runtime.Caller(2)
	builtIn := builtInFunction.MatchString(runtime.FuncForPC(counter).Name())
	if _, taken := r.items[name]; taken && (builtIn || !r.builtIn[name]) {
		panic(fmt.Sprintf("%s %q is registered twice", r.kind, name))
	}
	r.items[name], r.builtIn[name] = item, builtIn
	origins.Store(origin{r.kind, name}, file)
}

// Lookup returns the item of that name, or an error that suggests another.
func (r *Registry[T]) Lookup(name string) (T, error) {
	r.mutex.RLock()
	item, ok := r.items[name]
	r.mutex.RUnlock()
	if !ok {
		return item, param.Unknown(r.kind, name, r.Names())
	}
	return item, nil
}

// Names returns the registered names in natural order.
func (r *Registry[T]) Names() []string {
	r.mutex.RLock()
	defer r.mutex.RUnlock()
	return slices.SortedFunc(maps.Keys(r.items), param.CompareNames)
}

// All returns the items in the order of Names.
func (r *Registry[T]) All() []T {
	var items []T
	for _, name := range r.Names() {
		item, _ := r.Lookup(name) // nothing is ever removed
		items = append(items, item)
	}
	return items
}

type origin struct{ kind, name string }

var origins sync.Map

// Origin returns the source file that registered an item, as the compiler named it.
func Origin(kind, name string) string {
	file, _ := origins.Load(origin{kind, name})
	path, _ := file.(string)
	return path
}
