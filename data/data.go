// Package data holds the files that ship inside the program.
package data

import _ "embed"

//go:embed published.yaml
var published string

// Published returns the claims of Lin (2018), as YAML: a list of mappings with
// the keys id, claim and published.
func Published() string { return published }
