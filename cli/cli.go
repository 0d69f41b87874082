// Package cli is the learnshop program. A module that registers its own models,
// objectives, rules or algorithms and then calls Main has every command, and
// can name what it registered wherever a built-in name can stand.
package cli

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"learnshop/internal/commands"
)

// Main runs the command in os.Args, and ends the process with its status: 0 on
// success, 2 for a wrong call or bad input, and otherwise what the command documents.
func Main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// The first signal lets finished work be saved; a second one ends the process.
	context.AfterFunc(ctx, stop)
	os.Exit(commands.Execute(ctx, os.Args[1:], os.Stdout, os.Stderr))
}
