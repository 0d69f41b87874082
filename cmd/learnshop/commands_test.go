package main

import program "learnshop/internal/commands"

// For the tests that run a command line in this process, or look at every command's flags.
var (
	execute  = program.Execute
	commands = program.All
)
