package fmt

import (
	"errors"
	"io"
	"runtime"
)

func Scan(a ...any) (n int, err error)                 { return scanOperands(fromInput(), a, false) }
func Scanln(a ...any) (n int, err error)               { return scanOperands(fromInput(), a, true) }
func Scanf(format string, a ...any) (n int, err error) { return scanFormatted(fromInput(), format, a) }

func Sscan(str string, a ...any) (n int, err error)   { return scanOperands(fromString(str), a, false) }
func Sscanln(str string, a ...any) (n int, err error) { return scanOperands(fromString(str), a, true) }
func Sscanf(str string, format string, a ...any) (n int, err error) {
	return scanFormatted(fromString(str), format, a)
}

func Fscan(r io.Reader, a ...any) (n int, err error)   { return scanOperands(fromReader(r), a, false) }
func Fscanln(r io.Reader, a ...any) (n int, err error) { return scanOperands(fromReader(r), a, true) }
func Fscanf(r io.Reader, format string, a ...any) (n int, err error) {
	return scanFormatted(fromReader(r), format, a)
}

// scanInto calls the function that scans the type which the target points to (scan_values.go), and stores the result.
// It tells whether there is such a function.
func scanInto(target any) bool

var (
	errEarlyLineEnd = &errors.errorString{"unexpected newline"}
	errNoLineEnd    = &errors.errorString{"expected newline"}
	errBadTarget    = &errors.errorString{"can't scan type"}
)

func scanOperands(from source, targets []any, staysOnLine bool) (int, error) {
	startScanning(from, staysOnLine)
	count := 0
	for count < len(targets) && scanOperand(targets[count], 'v') {
		count++
	}
	if staysOnLine && input.err == nil {
		for isBlank(peek()) {
			advance()
		}
		if next := advance(); next != '\n' && next != endOfInput {
			failScan(errNoLineEnd)
		}
	}
	return count, finishScanning()
}

func scanOperand(target any, verb rune) bool {
	input.verb = verb
	if !scanInto(target) {
		failScan(badTarget(target))
	}
	return input.err == nil
}

// A machine of 16 bits has no room for the code that puts a message together, so there the errors of scanning are
// shorter.
const hasFullMessages = wordBits > 16

func badTarget(target any) error {
	if hasFullMessages {
		if name := nameOfType(target); name[0] != '*' {
			return errors.New("type not a pointer: " + name)
		}
		return errors.New("can't scan type: " + runtime.typeName(target))
	} else {
		return errBadTarget
	}
}
