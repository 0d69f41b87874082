package input

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"
)

// ReadFile returns the bytes of a file or a pipe that holds at most limit of
// them. They come as a string, so that the cells of a large table can share its
// memory. Every error is an *[Error] that names the path.
func ReadFile(path string, limit int64) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", fileError(path, err)
	}
	defer file.Close() //nolint:errcheck // nothing was written
	info, err := file.Stat()
	if err != nil {
		return "", fileError(path, err)
	}
	if info.IsDir() {
		return "", Errorf(path, 0, "this is a folder, not a file")
	}
	var content strings.Builder
	size := info.Size()
	if size <= limit { // a pipe has size 0, and shows its length only when read
		content.Grow(int(size))
		size, err = io.Copy(&content, io.LimitReader(file, limit+1))
		if err != nil {
			return "", fileError(path, err)
		}
	}
	if size > limit {
		return "", Errorf(path, 0, "the file is larger than the limit of %d MiB", limit>>20)
	}
	return content.String(), nil
}

// fileError names the path once.
func fileError(path string, err error) error {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	return &Error{File: path, Err: err}
}
