package program

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func TestAPythonProgramsOwnModulesAreTracked(t *testing.T) {
	dir := t.TempDir()
	write := func(name, text string) {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for name, text := range map[string]string{
		".venv/bin/python": "", "unused.py": "", "kit/unused.py": "", "moves.py": "import mine", "kit/__init__.py": "",
		"mine.py":         "import os, moves as m # not unused\r\ndef f():\n    from kit import (\n  swap,\n  thing)\n",
		"kit/swap.py":     "from .base import x",
		"kit/base.py":     "",
		"kit/__main__.py": "from . import swap",
		"sub/main.py":     "from helper import *", "sub/helper.py": "",
	} {
		write(name, text)
	}
	track := func(command ...string) ([]string, string) {
		names, hash, err := (&Program{Command: command, Dir: dir}).Track(nil)
		if err != nil {
			t.Fatal(err)
		}
		return names, hash
	}
	for _, c := range []struct{ command, want []string }{
		{[]string{".venv/bin/python", "-m", "mine"}, []string{"kit/__init__.py", "kit/base.py", "kit/swap.py", "mine.py", "moves.py"}},
		{[]string{"python3", "-m", "kit"}, []string{"kit/__init__.py", "kit/__main__.py", "kit/base.py", "kit/swap.py"}},
		{[]string{"python3", "sub/main.py"}, []string{"sub/helper.py", "sub/main.py"}},
		{[]string{".venv/bin/python", "-m", "installed"}, nil},
	} {
		names, before := track(c.command...)
		if !slices.Equal(names, c.want) {
			t.Errorf("%q has the files %q, want %q", c.command, names, c.want)
		}
		for _, name := range c.want {
			text, _ := os.ReadFile(filepath.Join(dir, name))
			write(name, string(text)+"\n")
			_, after := track(c.command...)
			if Same(before, after) {
				t.Errorf("%q: an edit of %s goes unnoticed", c.command, name)
			}
			before = after
		}
	}
}

func TestTheErrorIsQuotedWhateverFollowsIt(t *testing.T) {
	for output, want := range map[string]string{
		"/a.js:1\nthrow new Error('no');\n^\n\nTypeError: no\n    at f (a.js:1)\n    at g (a.js:2)\n    at h (a.js:3)\n\nNode.js v20": "TypeError: no | ...",
		"Error in set.seed(x) : \n  not an integer\nIn addition: Warning message:\nIn set.seed(x) :\n  NAs\nExecution halted":         "Error in set.seed(x) : not an integer | ...",
		"Traceback:\n  File \"a.py\"\n    x[3]\n    ~^^^\nIndexError: no":                                                             `File "a.py" | x[3] | IndexError: no`,
		"panic: no\n\ngoroutine 1:\nmain.main()\n\ta.go:3\nexit status 2":                                                             "panic: no | ...",
	} {
		if got := (&tail{kept: []byte(output)}).lastWords(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
