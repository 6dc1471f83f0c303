package fmt

import (
	"io"
	"runtime"
	"unicode"
)

// The scanner looks one character ahead. When a call ends, that character is given back if the source can take it. Otherwise
// it is lost, as in Go. So `fmt.Scan(&n)` takes the line end after the number.

// character is a rune or endOfInput. It is a type of its own, so that the compiler can see which functions a source may have.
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
	ahead       character
	staysOnLine bool // whether a line end is more than a blank
	verb        rune
	allowance   int   // the characters that the width of the present operand has left, or `absent`
	err         error // after the first error, the input seems to be at its end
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

// A reader's methods may scan too, so the state is put aside while they run.
func fromReader(reader io.Reader) source {
	runes, canUnread := reader.(io.RuneScanner)
	from := source{read: func() character {
		outer := input
		var r rune
		var err error
		if canUnread {
			r, _, err = runes.ReadRune()
		} else {
			r, err = readRuneFrom(reader)
		}
		if input = outer; err == nil {
			return character(r)
		}
		if err != io.EOF {
			failScan(err)
		}
		return endOfInput
	}}
	if canUnread {
		from.unread = func(character) { runes.UnreadRune() }
	}
	return from
}

func readRuneFrom(reader io.Reader) (rune, error) {
	bytes := make([]byte, 4)
	if _, err := io.ReadFull(reader, bytes[:1]); err != nil {
		return 0, err
	}
	count, _ := io.ReadFull(reader, bytes[1:runtime.lengthOfSequence(bytes[0])])
	r, _ := runtime.decodeRune(runtime.viewAsString(bytes[:1+count]), 0)
	return r, nil
}
