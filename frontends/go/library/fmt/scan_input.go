package fmt

import (
	"io"
	"runtime"
	"unicode"
	"unicode/utf8"
)

// The scanner looks one character ahead. When a call ends, that character is given back if the source can take it.
// Otherwise it is lost, as in Go. So `fmt.Scan(&n)` takes the line end after the number.

// character is a rune or endOfInput. It is a type of its own, so that the compiler can see which functions a source may
// have.
type character rune

const (
	endOfInput = -1
	notRead    = -2
)

type source struct {
	read   func() character
	unread func(character) // may be nil
}

// scanner is all the state of one call.
type scanner struct {
	source
	ahead          character
	staysOnLine    bool // whether a line end is more than a blank
	verb           rune
	lastAccepted   byte
	undecoded      [utf8.UTFMax]byte
	undecodedCount int
	keep           func(tokenByte) // may be nil
	allowance      int             // the characters that the width of the present operand has left, or `absent`
	err            error           // after the first error, the input seems to be at its end
}

var input scanner

func startScanning(from source, staysOnLine bool) {
	input = scanner{source: from, ahead: notRead, staysOnLine: staysOnLine, allowance: absent}
}

func finishScanning() error {
	err := input.err
	if input.ahead >= 0 && input.unread != nil {
		input.unread(input.ahead)
	}
	return err
}

func failScan(err error) {
	if input.err == nil {
		input.err = err
	}
}

func peek() character {
	if input.err != nil || input.allowance == 0 {
		return endOfInput
	}
	if input.ahead == notRead {
		input.ahead = input.read()
	}
	return input.ahead
}

func advance() character {
	next := peek()
	if next != endOfInput {
		input.ahead = notRead
		if input.allowance > 0 {
			input.allowance--
		}
	}
	return next
}

// isBlank is true of white space other than a line end. A machine of 16 bits knows only that of ASCII.
func isBlank(c character) bool {
	if hasFullMessages && c >= 0x80 {
		return unicode.IsSpace(rune(c))
	}
	return c == ' ' || c >= '\t' && c <= '\r' && c != '\n'
}

func isSpace(c character) bool { return c == '\n' || isBlank(c) }

func skipSpace() {
	for isSpace(peek()) {
		if advance() == '\n' && input.staysOnLine {
			failScan(errEarlyLineEnd)
		}
	}
}

// startValue skips white space, and tells whether anything follows.
func startValue() bool {
	if skipSpace(); peek() == endOfInput {
		failScan(io.EOF)
	}
	return input.err == nil
}

func fromInput() source { return source{read: readFromInput} }

func readFromInput() character {
	if hasFullMessages {
		return decodeFrom(func() int { return runtime.readByte() })
	} else {
		return decodeFromInputBriefly()
	}
}

// decodeFrom takes a function that gives a byte or endOfInput. Where a sequence breaks off, only its first byte counts
// as a bad character, and the others wait in `undecoded`.
func decodeFrom(readByte func() int) character {
	for input.undecodedCount == 0 || !utf8.FullRune(input.undecoded[:input.undecodedCount]) {
		next := readByte()
		if next < utf8.RuneSelf && input.undecodedCount == 0 {
			return character(next)
		} else if next == endOfInput {
			break
		}
		input.undecoded[input.undecodedCount] = byte(next)
		input.undecodedCount++
	}
	r, length := utf8.DecodeRune(input.undecoded[:input.undecodedCount])
	input.undecodedCount = copy(input.undecoded[:], input.undecoded[length:input.undecodedCount])
	return character(r)
}

// This is less code, but takes as many bytes as the first announces, whatever they are.
func decodeFromInputBriefly() character {
	first := runtime.readByte()
	if first < 0x80 {
		return character(first)
	}
	var bytes [4]byte
	bytes[0] = byte(first)
	length := runtime.lengthOfSequence(bytes[0])
	for i := 1; i < length; i++ {
		bytes[i] = byte(runtime.readByte())
	}
	r, _ := runtime.decodeRune(runtime.viewAsString(bytes[:length]), 0)
	return character(r)
}

func fromString(text string) source {
	return source{read: func() character {
		if len(text) == 0 {
			return endOfInput
		}
		r, length := runtime.decodeRune(text, 0)
		text = text[length:]
		return character(r)
	}}
}

func fromReader(reader io.Reader) source {
	if runes, ok := reader.(io.RuneScanner); ok {
		read := func() character {
			outer := input
			r, _, err := runes.ReadRune()
			if !resumeScanning(outer, err) {
				return endOfInput
			}
			return character(r)
		}
		return source{read, func(character) { runes.UnreadRune() }}
	}
	room := make([]byte, 1)
	readByte := func() int {
		outer := input
		if _, err := io.ReadFull(reader, room); !resumeScanning(outer, err) {
			return endOfInput
		}
		return int(room[0])
	}
	return source{read: func() character { return decodeFrom(readByte) }}
}

// A reader's methods may scan too, so the state is put aside while one runs. resumeScanning brings it back, and tells
// whether the method has read something.
func resumeScanning(outer scanner, err error) bool {
	if input = outer; err != io.EOF {
		failScan(err)
	}
	return err == nil
}
