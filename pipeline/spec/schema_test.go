package spec

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"sync"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"gopkg.in/yaml.v3"

	"learnshop/algorithms"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/param"
	"learnshop/experiments"
)

var compiledSchema = sync.OnceValues(func() (*jsonschema.Schema, error) {
	text, err := Schema()
	if err != nil {
		return nil, err
	}
	document, err := jsonschema.UnmarshalJSON(bytes.NewReader(text))
	if err != nil {
		return nil, err
	}
	compiler := jsonschema.NewCompiler()
	if err := compiler.AddResource("spec.json", document); err != nil {
		return nil, err
	}
	return compiler.Compile("spec.json")
})

// validate checks a spec as an editor would, with no code of the parser's.
func validate(t *testing.T, text string) error {
	t.Helper()
	compiled, err := compiledSchema()
	if err != nil {
		t.Fatal(err)
	}
	var document any
	if err := yaml.Unmarshal([]byte(text), &document); err != nil {
		t.Fatal(err)
	}
	return compiled.Validate(document)
}

func TestSchemaAcceptsWhatTheParserAccepts(t *testing.T) {
	texts := slices.Collect(maps.Values(accepted))
	texts = append(texts, oneStudy("files: [a.csv, b/*.csv]", "grid: {index: [-0.1]}"))
	for _, name := range experiments.Names() {
		text, err := experiments.ReadFile(name + ".yaml")
		if err != nil {
			t.Fatal(err)
		}
		texts = append(texts, string(text))
	}
	for _, text := range texts {
		if err := validate(t, text); err != nil {
			t.Errorf("%s\n%v", text, err)
		}
	}
}

func TestSchemaRefusesWhatIsMalformed(t *testing.T) {
	for _, r := range malformed {
		if validate(t, r.text) == nil {
			t.Errorf("the schema accepts a spec that the parser refuses with %q:\n%s", r.cause, r.text)
		}
	}
}

func TestSchemaAndParserAgreeOnEveryParameter(t *testing.T) {
	agree := func(entry string, defs []param.Def) {
		for _, def := range defs {
			if def.Name == startKey {
				continue // it can name any entry
			}
			for _, value := range []string{"-2", "0", "0.5", "1", "3", "1e3", "true", "2m", "plain", "none", "all", "[]", "[p3, p4]", "[1]", "{}"} {
				field := def.Name + ": " + value
				text := oneStudy(fmt.Sprintf(entry, field))
				if parsed, valid := parseAlone(t, field, def), validate(t, text); (parsed == nil) != (valid == nil) {
					t.Errorf("%s\nparser: %v\nschema: %v", text, parsed, valid)
				}
			}
		}
	}
	for _, model := range learning.Definitions() {
		agree("model: {use: "+model.Name+", %s}", model.Params)
	}
	for _, algorithm := range algorithms.Definitions() {
		agree("algorithms: {use: "+algorithm.Name+", %s}", algorithm.Params)
	}
}

// parseAlone reads one parameter, without the checks against other values.
func parseAlone(t *testing.T, field string, def param.Def) (err error) {
	t.Helper()
	defer catch(&err)
	settingOf(new(loader).parseYAML(field).Field(def.Name), def)
	return nil
}
