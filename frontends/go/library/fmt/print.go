package fmt

import (
	"errors"
	"io"
	"runtime"
)

// The compiler takes most calls of these functions apart (translate/printing.cpp). The rest come here.

func Print(a ...any) (n int, err error)   { return printBuffer(gather(a)) }
func Println(a ...any) (n int, err error) { return printBuffer(gatherLine(a)) }
func Printf(format string, a ...any) (n int, err error) {
	return printBuffer(gatherFormatted(format, a, nil))
}

func Sprint(a ...any) string                 { return takeString(gather(a)) }
func Sprintln(a ...any) string               { return takeString(gatherLine(a)) }
func Sprintf(format string, a ...any) string { return takeString(gatherFormatted(format, a, nil)) }

func Fprint(w io.Writer, a ...any) (n int, err error)   { return sendBuffer(gather(a), w) }
func Fprintln(w io.Writer, a ...any) (n int, err error) { return sendBuffer(gatherLine(a), w) }
func Fprintf(w io.Writer, format string, a ...any) (n int, err error) {
	return sendBuffer(gatherFormatted(format, a, nil), w)
}

func Append(b []byte, a ...any) []byte                 { return append(b, Sprint(a...)...) }
func Appendln(b []byte, a ...any) []byte               { return append(b, Sprintln(a...)...) }
func Appendf(b []byte, format string, a ...any) []byte { return append(b, Sprintf(format, a...)...) }

// Errorf gives an error that wraps the operand of each %w.
func Errorf(format string, a ...any) error {
	wraps := make([]int, len(a))
	message := takeString(gatherFormatted(format, a, wraps))
	// The number of %w verbs decides the error's type, even if an operand is no error or is wrapped twice.
	verbCount, causeCount := 0, 0
	causes := make([]error, len(a))
	for position, count := range wraps {
		verbCount += count
		if cause, isError := a[position].(error); count > 0 && isError {
			causes[causeCount] = cause
			causeCount++
		}
	}
	switch verbCount {
	case 0:
		return errors.New(message)
	case 1:
		return &wrapError{message, causes[0]}
	}
	return &wrapErrors{message, causes[:causeCount]}
}

type wrapError struct {
	msg string
	err error
}

func (e *wrapError) Error() string { return e.msg }
func (e *wrapError) Unwrap() error { return e.err }

type wrapErrors struct {
	msg  string
	errs []error
}

func (e *wrapErrors) Error() string   { return e.msg }
func (e *wrapErrors) Unwrap() []error { return e.errs }

// Each function that gathers text gives the position in the buffer at which that starts.

func gather(operands []any) int {
	start := startBuffer()
	for i, operand := range operands {
		if i > 0 && !runtime.isString(operand) && !runtime.isString(operands[i-1]) {
			put(' ')
		}
		formatPlainly(operand)
	}
	return start
}

func gatherLine(operands []any) int {
	start := startBuffer()
	for i, operand := range operands {
		if i > 0 {
			put(' ')
		}
		formatPlainly(operand)
	}
	put('\n')
	return start
}

func formatPlainly(operand any) {
	setVerb('v', 0, absent, absent)
	formatInterface(operand, "")
}
