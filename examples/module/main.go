// Command module is learnshop with a model, an objective, a rule and two
// algorithms of a user's own. See docs/own-module.md.
//
//	go run ./examples/module list
package main

import "learnshop/cli"

// The init functions of the other files have registered their parts by now.
func main() { cli.Main() }
