package spec

import (
	"bytes"
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"learnshop/algorithms/param"
	"learnshop/internal/collect"
	"learnshop/pipeline/internal/yamltext"
)

// key is the one declaration of a key of a spec. The parser, the editors' schema
// and the resolved form all come from it. Like a flag, it is bound to the
// variable that holds its value.
type key struct {
	name   string
	schema *schema
	read   func(*node)
	write  func() json.RawMessage // what read takes back to the same value; nil leaves the key out

	required bool
	preset   string // is read in place of a key that is left out
}

// declare returns a key of a form of its own. It takes all three parts, so that none can be forgotten.
func declare(name string, form *schema, read func(*node), write func() json.RawMessage) key {
	return key{name: name, schema: form, read: read, write: write}
}

// unwritten is for a key that decides no result, or that the resolved form spells out under other keys.
func unwritten() json.RawMessage { return nil }

func (k key) needed() key {
	k.required = true
	return k
}

func (k key) otherwise(preset string) key {
	k.preset = preset
	return k
}

// textKey holds the text, or the list of texts, that read makes of a value.
func textKey[T string | []string](name string, form *schema, read func(*node) T, value *T) key {
	return declare(name, form, func(n *node) { *value = read(n) }, func() json.RawMessage { return optional(*value) })
}

// choiceKey holds one of the words of def.
func choiceKey(def param.Def, value *string) key {
	return textKey(def.Name, valueSchema(def), func(n *node) string { return settingOf(n, def) }, value)
}

// wholeKey holds a whole number. Unless def allows 0, that stands for none.
func wholeKey[T int | uint64](def param.Def, value *T) key {
	read := func(n *node) { *value = T(numberIn(settingOf(n, def))) }
	return declare(def.Name, valueSchema(def), read, func() json.RawMessage {
		if !def.Range.Contains(float64(*value)) {
			return nil
		}
		return strconv.AppendUint(nil, uint64(*value), 10)
	}).otherwise(def.Default)
}

// keys are those of one mapping, in the order in which they are read and written.
type keys []key

func (ks keys) names() []string { return collect.Map(ks, func(k key) string { return k.name }) }

// check requires a mapping with all the required keys and no unknown one. what is the word for a key.
func (ks keys) check(n *node, what string) {
	known := ks.names()
	expect(isMapping(n), n, "a mapping with keys among "+strings.Join(known, ", "))
	for _, field := range n.Children {
		if !slices.Contains(known, field.Key) {
			check(field, param.Unknown(what, field.Key, known))
		}
	}
	for _, k := range ks {
		if k.required && n.Field(k.name) == nil {
			refuse(n, "%s: the key %q is missing", n.Key, k.name)
		}
	}
}

func (ks keys) read(n *node) {
	ks.check(n, "key")
	ks.take(n)
}

// take reads those of the keys that n has, and ignores any others.
func (ks keys) take(n *node) {
	for _, k := range ks {
		if field := n.Field(k.name); field != nil {
			k.read(field)
		} else if k.preset != "" {
			k.read(&node{File: n.File, Line: n.Line, Key: k.name, Kind: yamltext.Scalar, Value: k.preset})
		}
	}
}

func (ks keys) schema() *schema {
	s := object(properties{})
	for _, k := range ks {
		s.Properties[k.name] = k.schema
		if k.required {
			s.Required = append(s.Required, k.name)
		}
	}
	return s
}

func (ks keys) write() json.RawMessage {
	var fields [][]byte
	for _, k := range ks {
		if value := k.write(); value != nil {
			fields = append(fields, slices.Concat(toJSON(k.name), []byte(":"), value))
		}
	}
	return slices.Concat([]byte("{"), bytes.Join(fields, []byte(",")), []byte("}"))
}

type encodable interface {
	string | []string | []json.RawMessage | map[string]json.RawMessage
}

func toJSON[T encodable](value T) json.RawMessage {
	encoded, _ := json.Marshal(value) // these always encode
	return encoded
}

// optional is toJSON, but leaves out what is empty.
func optional[T encodable](value T) json.RawMessage {
	if len(value) == 0 {
		return nil
	}
	return toJSON(value)
}

// jsonValue returns a canonical value in the JSON type of its kind.
func jsonValue(def param.Def, canonical string) json.RawMessage {
	switch def.Kind {
	case param.Number, param.Integer, param.Boolean:
		return json.RawMessage(canonical)
	case param.Subset:
		return toJSON(strings.Fields(canonical))
	default:
		return toJSON(canonical)
	}
}

// jsonDefault returns nil for a parameter without a default.
func jsonDefault(def param.Def) json.RawMessage {
	canonical, err := def.Parse(def.Default)
	if err != nil {
		return nil
	}
	return jsonValue(def, canonical)
}
