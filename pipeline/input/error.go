// Package input reads files as people save them, and reports what is wrong
// with them by file, line and cause.
package input

import (
	"errors"
	"fmt"
)

// Error is a fault in what the user gave: a file, a flag or a name. The
// command line exits with status 2 on it.
type Error struct {
	File string // empty when no file is at fault
	Line int    // from 1; 0 when no one line is at fault
	Err  error
}

// Errorf returns an *Error whose cause is formatted as by fmt.Errorf.
func Errorf(file string, line int, format string, args ...any) error {
	return &Error{File: file, Line: line, Err: fmt.Errorf(format, args...)}
}

func (e *Error) Error() string {
	switch {
	case e.File == "":
		return e.Err.Error()
	case e.Line == 0:
		return fmt.Sprintf("%s: %v", e.File, e.Err)
	default:
		return fmt.Sprintf("%s:%d: %v", e.File, e.Line, e.Err)
	}
}

func (e *Error) Unwrap() error { return e.Err }

// IsError reports whether err is, or wraps, an *Error.
func IsError(err error) bool {
	_, ok := errors.AsType[*Error](err)
	return ok
}
