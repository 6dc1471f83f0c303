// Package os has the program's arguments, its three streams and its exit. There are no files.
package os

import (
	"errors"
	"io"
	"runtime"
)

var Args = runtime.arguments()

func Exit(code int) { runtime.exit(code) }

// File is one of the three standard streams.
type File struct {
	number   int
	isClosed bool
}

const (
	input = iota
	output
	errorOutput
)

var (
	Stdin  = &File{number: input}
	Stdout = &File{number: output}
	Stderr = &File{number: errorOutput}

	ErrClosed    error = &errors.errorString{"file already closed"}
	errDirection error = &errors.errorString{"bad file descriptor"}
)

func (f *File) Name() string {
	return [...]string{"/dev/stdin", "/dev/stdout", "/dev/stderr"}[f.number]
}

func (f *File) Fd() uintptr { return uintptr(f.number) }

func (f *File) Sync() error { return nil }

func (f *File) Close() error {
	if f.isClosed {
		return f.failure("close", ErrClosed)
	}
	f.isClosed = true
	return nil
}

// PathError says what could not be done with which stream.
type PathError struct {
	Op   string
	Path string
	Err  error
}

func (e *PathError) Error() string { return e.Op + " " + e.Path + ": " + e.Err.Error() }
func (e *PathError) Unwrap() error { return e.Err }

// A machine of 16 bits gives the bare cause, so that writing does not need the heap.
func (f *File) failure(operation string, cause error) error {
	if wordBits > 16 {
		return &PathError{operation, f.Name(), cause}
	} else {
		return cause
	}
}

func (f *File) check(operation string, isRightDirection bool) error {
	if f.isClosed {
		return f.failure(operation, ErrClosed)
	}
	if !isRightDirection {
		return f.failure(operation, errDirection)
	}
	return nil
}

// Read stops after a line end, as a terminal does. So it never waits for more than the user has typed.
func (f *File) Read(b []byte) (n int, err error) {
	if err = f.check("read", f.number == input); err != nil {
		return 0, err
	}
	for n < len(b) {
		next := runtime.readByte()
		if next < 0 && n == 0 {
			return 0, io.EOF
		} else if next < 0 {
			break
		}
		b[n] = byte(next)
		if n++; next == '\n' {
			break
		}
	}
	return n, nil
}

func (f *File) Write(b []byte) (n int, err error) { return f.WriteString(runtime.viewAsString(b)) }

func (f *File) WriteString(s string) (n int, err error) {
	if err = f.check("write", f.number != input); err != nil {
		return 0, err
	}
	for i := 0; i < len(s); i++ {
		if f.number == output {
			runtime.writeOutput(s[i])
		} else {
			runtime.writeError(s[i])
		}
	}
	return len(s), nil
}
