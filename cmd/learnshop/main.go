// Command learnshop runs scheduling studies of assembly and flow shops with learning.
package main

import "learnshop/cli"

func main() { cli.Main() }
