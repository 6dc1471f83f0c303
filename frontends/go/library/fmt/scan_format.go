package fmt

import (
	"errors"
	"io"
	"runtime"
)

var (
	errMismatch        = &errors.errorString{"input does not match format"}
	errLineEndInFormat = &errors.errorString{"newline in format does not match input"}
	errLineEndInInput  = &errors.errorString{"newline in input does not match format"}
	errNoSpace         = &errors.errorString{"expected space in input to match format"}
	errNoVerb          = &errors.errorString{"missing verb: % at end of format string"}
	errNoPercentSign   = &errors.errorString{"missing literal %"}
	errTooFewOperands  = &errors.errorString{"too few operands for format"}
	errTooManyOperands = &errors.errorString{"too many operands"}
)

func scanFormatted(from source, format string, targets []any) (int, error) {
	startScanning(from, true)
	count := 0
	for len(format) > 0 && input.err == nil {
		wanted, length := runtime.decodeRune(format, 0)
		switch {
		case isSpace(character(wanted)):
			format = matchSpace(format)
		case wanted != '%':
			matchCharacter(character(wanted), errMismatch)
			format = format[length:]
		default:
			var hasScanned bool
			if format, hasScanned = scanDirective(format[1:], targets[count:]); hasScanned {
				count++
			}
		}
	}
	if count < len(targets) {
		failScan(errTooManyOperands)
	}
	return count, finishScanning()
}

func matchCharacter(wanted character, mismatch error) {
	switch peek() {
	case wanted:
		advance()
	case endOfInput:
		failScan(io.ErrUnexpectedEOF)
	default:
		failScan(mismatch)
	}
}

func skipBlanks() {
	for isBlank(peek()) {
		advance()
	}
}

// matchSpace takes the white space at the start of the format, and gives the rest. A line end there needs one in the
// input. Blanks need at least one blank, unless they stand beside a line end. The end of the input will do for either.
func matchSpace(format string) string {
	hasLineEnd, endsInBlank := false, false
	for len(format) > 0 {
		next, length := runtime.decodeRune(format, 0)
		if !isSpace(character(next)) {
			break
		}
		if format, endsInBlank = format[length:], next != '\n'; next == '\n' {
			hasLineEnd = true
			skipBlanks()
			if found := advance(); found != '\n' && found != endOfInput {
				failScan(errLineEndInFormat)
			}
		}
	}
	if !hasLineEnd && peek() != endOfInput && !isBlank(peek()) {
		if advance() == '\n' {
			failScan(errLineEndInInput)
		}
		failScan(errNoSpace)
	}
	if endsInBlank {
		skipBlanks()
	}
	return format
}

// scanDirective takes the format after a '%', and gives what is left of it.
func scanDirective(format string, targets []any) (rest string, hasScanned bool) {
	r := formatReader{rest: format}
	if len(format) == 0 {
		failScan(errNoVerb)
		return "", false
	}
	width := r.number()
	if len(r.rest) == 0 { // the last digit counts as the verb
		r.rest = format[len(format)-1:]
	}
	verb, length := runtime.decodeRune(r.rest, 0)
	if verb == '%' && peek() == endOfInput {
		failScan(io.ErrUnexpectedEOF)
	} else if verb != 'c' {
		skipSpace()
	}
	switch {
	case verb == '%':
		startValue()
		matchCharacter('%', errNoPercentSign)
	case len(targets) > 0:
		input.allowance = width
		hasScanned = scanOperand(targets[0], verb)
		input.allowance = absent
	case hasFullMessages:
		failScan(errors.New("too few operands for format '%" + r.rest + "'"))
	default:
		failScan(errTooFewOperands)
	}
	return r.rest[length:], hasScanned
}
