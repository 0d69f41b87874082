package spec

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"learnshop/pipeline/slurm"
)

// describe lists all that a spec tells its users, by reflection, so that a new field is compared too.
// It leaves out what decides no result: the notebook, the Slurm settings and where things stand.
func describe(s *Spec) string {
	var text strings.Builder
	fmt.Fprintln(&text, s.Keys())
	dump(&text, reflect.ValueOf(s))
	return text.String()
}

func dump(w io.Writer, v reflect.Value) {
	switch v.Kind() {
	case reflect.Pointer:
		if !v.IsNil() {
			dump(w, v.Elem())
		}
	case reflect.Struct:
		for field, value := range v.Fields() {
			if field.IsExported() && !slices.Contains([]string{"Notebook", "Slurm", "Line", "Params", "Notes"}, field.Name) {
				fmt.Fprintf(w, "\n%s: ", field.Name)
				dump(w, value)
			} else if field.Name == "Params" && value.Kind() == reflect.Map {
				fmt.Fprint(w, value)
			}
		}
	case reflect.Slice, reflect.Array:
		for i := range v.Len() {
			dump(w, v.Index(i))
		}
	case reflect.Func, reflect.Interface:
	default:
		fmt.Fprint(w, v, " ")
	}
}

// declaredKeys returns the path of every key but the parameters of models and algorithms, with * for a name of the user's.
func declaredKeys() map[string]bool {
	paths := map[string]bool{}
	var walk func(path string, s *schema)
	walk = func(path string, s *schema) {
		if s == nil || s == forbidden {
			return
		}
		for name, field := range s.Properties {
			if field != forbidden && field != anything && (!isScope(name) || name == "assembly" || !strings.HasSuffix(path, timesKey) && !strings.HasSuffix(path, "model")) {
				paths[path+"."+name] = true
				walk(path+"."+name, field)
			}
		}
		walk(path+".*", s.Others)
		walk(path, s.Items)
		for i := 0; i < len(s.AnyOf) && s.Properties == nil; i++ {
			walk(path, s.AnyOf[i])
		}
	}
	walk("", new(Spec).keys().schema())
	walk(".studies.model", slices.Concat(new(model).keys(true), new(model).keys(false)).schema())
	for _, entry := range []string{"bnb", "ils", "program"} {
		walk(".studies.algorithms", findAlgorithm(new(loader).parseYAML(entry)).keys().schema())
	}
	return paths
}

// eachRemoval visits every key in a tree, while that key is taken out.
func eachRemoval(n *node, path string, visit func(path string)) {
	all := n.Children
	for i, child := range all {
		below := path
		if isMapping(n) {
			below += "." + child.Key
			if strings.HasSuffix(path, valuesKey) {
				below = path + ".*"
			}
			n.Children = slices.Delete(slices.Clone(all), i, i+1)
			visit(below)
			n.Children = all
		}
		eachRemoval(child, below, visit)
	}
}

func readTree(root *node) (_ string, err error) {
	defer catch(&err)
	s := &Spec{File: "test.yaml", loader: &loader{file: "test.yaml", ctx: context.Background()}}
	s.keys().read(root)
	return describe(s), nil
}

// Each key must matter in one of the accepted specs, all of which survive their
// resolved form and pass the schema. So a key that is missing from either is found.
func TestEveryKeyMattersInAnAcceptedSpec(t *testing.T) {
	inFolder(t, acceptedFiles)
	left := declaredKeys()
	if len(left) < 50 {
		t.Fatalf("only %d keys are found", len(left))
	}
	delete(left, ".notebook")
	maps.DeleteFunc(left, func(path string, _ bool) bool { return strings.HasPrefix(path, ".slurm") })
	for _, name := range slices.Sorted(maps.Keys(accepted)) {
		root := new(loader).parseYAML(accepted[name])
		whole, err := readTree(root)
		if err != nil {
			t.Fatal(err)
		}
		eachRemoval(root, "", func(path string) {
			if left[path] {
				if without, _ := readTree(root); without != whole {
					delete(left, path)
				}
			}
		})
	}
	if len(left) > 0 {
		t.Errorf("no accepted spec depends on %v: add one", slices.Sorted(maps.Keys(left)))
	}
}

func TestResolvedFormIsTheSameSpec(t *testing.T) {
	inFolder(t, acceptedFiles)
	for name, text := range accepted {
		t.Run(name, func(t *testing.T) { checkResolvedForm(t, mustParse(t, text)) })
	}
}

func checkResolvedForm(t *testing.T, s *Spec) {
	t.Helper()
	resolved, err := json.Marshal(s)
	if err != nil {
		t.Fatal(err)
	}
	again, err := Parse(s.File, resolved)
	if err != nil {
		t.Fatalf("%v in %s", err, resolved)
	}
	if got, want := strings.Split(describe(again), "\n"), strings.Split(describe(s), "\n"); !slices.Equal(got, want) {
		at := 0
		for at < min(len(got), len(want))-1 && got[at] == want[at] {
			at++
		}
		t.Errorf("%s\nreads with %s, want %s", resolved, got[at], want[at])
	}
}

func TestEverySlurmSettingIsAKey(t *testing.T) {
	if got := new(Spec).slurmKeys().names(); !slices.Equal(got, slurm.Keys()) {
		t.Errorf("the keys are %v, the settings %v", got, slurm.Keys())
	}
}
