package spec

import (
	"encoding/json"
	"strings"

	"learnshop/algorithms/param"
)

// schema is the part of JSON Schema, draft 7, that is needed here.
type schema struct {
	Draft       string          `json:"$schema,omitempty"`
	Ref         string          `json:"$ref,omitempty"`
	Description string          `json:"description,omitempty"`
	Default     json.RawMessage `json:"default,omitempty"`
	Type        []string        `json:"type,omitempty"`
	Enum        []string        `json:"enum,omitempty"`

	Pattern          string   `json:"pattern,omitempty"`
	MinLength        int      `json:"minLength,omitempty"`
	MaxLength        int      `json:"maxLength,omitempty"`
	Minimum          *float64 `json:"minimum,omitempty"`
	ExclusiveMinimum *float64 `json:"exclusiveMinimum,omitempty"`
	Maximum          *float64 `json:"maximum,omitempty"`
	ExclusiveMaximum *float64 `json:"exclusiveMaximum,omitempty"`

	Items       *schema `json:"items,omitempty"`
	MinItems    int     `json:"minItems,omitempty"`
	UniqueItems bool    `json:"uniqueItems,omitempty"`
	Contains    *schema `json:"contains,omitempty"`

	Properties    properties `json:"properties,omitempty"`
	Required      []string   `json:"required,omitempty"`
	Others        *schema    `json:"additionalProperties,omitempty"`
	Patterns      properties `json:"patternProperties,omitempty"`
	MinProperties int        `json:"minProperties,omitempty"`

	AnyOf       []*schema  `json:"anyOf,omitempty"`
	Not         *schema    `json:"not,omitempty"`
	If          *schema    `json:"if,omitempty"`
	Else        *schema    `json:"else,omitempty"`
	Definitions properties `json:"definitions,omitempty"`
}

type properties map[string]*schema

// Every value meets anything, and none meets forbidden.
var anything, forbidden = new(schema), new(schema)

func (s *schema) MarshalJSON() ([]byte, error) {
	if s == forbidden {
		return []byte("false"), nil
	}
	type plain schema // without this method
	return json.Marshal((*plain)(s))
}

func (s schema) about(description string) *schema {
	s.Description = description
	return &s
}

func ref(name string) *schema           { return &schema{Ref: "#/definitions/" + name} }
func anyOf(options ...*schema) *schema  { return &schema{AnyOf: options} }
func oneWordOf(words ...string) *schema { return &schema{Enum: words} }

// object allows no keys but these.
func object(fields properties) *schema {
	return &schema{Type: []string{"object"}, Properties: fields, Others: forbidden}
}

// having requires a key that meets value, and allows any others.
func having(key string, value *schema) *schema {
	return &schema{Type: []string{"object"}, Properties: properties{key: value}, Required: []string{key}}
}

func listOf(item *schema, least int) *schema {
	return &schema{Type: []string{"array"}, Items: item, MinItems: least, UniqueItems: true}
}

func oneOrMore(item *schema) *schema { return anyOf(item, listOf(item, 1)) }

// anyText allows numbers and booleans too, since that is what YAML makes of 2018 or true.
func anyText() *schema { return &schema{Type: []string{"string", "number", "boolean"}, MinLength: 1} }

func labelSchema() *schema {
	label := anyText()
	label.MaxLength = maxLabelLength
	return label
}

func textLike(pattern string) *schema {
	text := anyText()
	text.Pattern = pattern
	return text
}

const (
	// To an editor, a number in quotes or with a typographic minus is a string.
	numberPattern   = `^[-+−–‐‑]?(\d+\.?\d*|\.\d+)([eE][-+−–‐‑]?\d+)?$`
	durationPattern = `^([\d.]+(ns|us|µs|ms|s|m|h))+$`
)

// valueSchema describes the values that def.Parse takes.
func valueSchema(def param.Def) *schema {
	var s *schema
	switch def.Kind {
	case param.Number:
		s = numberSchema("number", def.Range)
	case param.Integer:
		s = numberSchema("integer", def.Range)
	case param.Duration:
		s = numberSchema("number", param.AtLeast(0))
		s.Pattern += "|" + durationPattern
	case param.Boolean:
		s = &schema{Type: []string{"boolean", "string"}, Pattern: `^(true|false)$`}
	case param.Choice:
		s = oneWordOf(def.Choices()...)
	case param.Subset:
		s = listOf(anyOf(oneWordOf(def.Choices()...), oneWordOf(everyChoice)), 0)
		s.Type = append(s.Type, "string")
		s.Pattern = `^` + everyChoice + `$|^((` + strings.Join(def.Choices(), "|") + `)([ ,]+|$))*$`
	}
	s.Description, s.Default = def.Doc, jsonDefault(def)
	return s
}

func numberSchema(kind string, allowed param.Range) *schema {
	s := &schema{Type: []string{kind, "string"}, Pattern: numberPattern}
	lower, upper := allowed.Limits()
	s.Minimum, s.ExclusiveMinimum = limitKeywords(lower)
	s.Maximum, s.ExclusiveMaximum = limitKeywords(upper)
	return s
}

func limitKeywords(limit param.Limit) (inclusive, exclusive *float64) {
	switch {
	case !limit.Set:
		return nil, nil
	case limit.Open:
		return nil, &limit.Value
	default:
		return &limit.Value, nil
	}
}
