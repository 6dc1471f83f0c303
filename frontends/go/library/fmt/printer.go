// Package fmt formats values as text, and scans them from it.
//
// There is no reflection. The compiler makes a function for each type that walks its values (translate/formatters.cpp),
// and that calls the functions here for each part. A test of runtime.mayUse keeps the code for a verb or a flag out of
// the programs that cannot need it.
package fmt

import (
	"errors"
	"io"
	"runtime"
)

// The flags of a directive. The compiler knows the first five.
const (
	plusFlag = 1 << iota
	minusFlag
	sharpFlag
	spaceFlag
	zeroFlag
	fieldNamesFlag // %+v
	goSyntaxFlag   // %#v
)

const absent = -1 // of a width or a precision

// outputByte is a type of its own, so that the compiler can see which functions `sink` may be.
type outputByte byte

// printer is all the state of one call. A String method may print too, so the state is put aside while one runs.
type printer struct {
	sink                    func(outputByte)
	verb                    rune
	flags, width, precision int
	depth                   int  // of the present part, within the operand
	isHidden                bool // within a field that is not exported, whose methods are not used
	isComplaining           bool // within %!verb(...), where no methods are used either
}

var current printer

// buffer is a stack, with the text of each call under way.
var buffer []byte

func toOutput(b outputByte) { runtime.writeOutput(byte(b)) }

func toBuffer(b outputByte) { buffer = append(buffer, byte(b)) }

func startOutput() { current.sink = toOutput }

// startBuffer gives the position at which the text of this call starts. One of the four functions after it ends the
// call.
func startBuffer() int {
	current.sink = toBuffer
	return len(buffer)
}

func printBuffer(start int) (int, error) {
	text := buffer[start:]
	runtime.printString(runtime.viewAsString(text))
	buffer = buffer[:start]
	return len(text), nil
}

func takeString(start int) string {
	text := string(buffer[start:])
	buffer = buffer[:start]
	return text
}

func takeError(start int) error { return errors.New(takeString(start)) }

// The writer may be a State, which adds to the buffer itself. So it gets a copy of the text.
func sendBuffer(start int, w io.Writer) (int, error) {
	text := append([]byte{}, buffer[start:]...)
	buffer = buffer[:start]
	return w.Write(text)
}

func setVerb(verb rune, flags, width, precision int) {
	if flags&minusFlag != 0 {
		flags &^= zeroFlag
	}
	if runtime.mayUse("+#") && (verb == 'v' || verb == 'w') {
		if flags&plusFlag != 0 {
			flags ^= plusFlag | fieldNamesFlag
		}
		if flags&sharpFlag != 0 {
			flags ^= sharpFlag | goSyntaxFlag
		}
	}
	current.verb, current.flags, current.width, current.precision = verb, flags, width, precision
}

func has(flag int) bool { return current.flags&flag != 0 }

func wantsGoSyntax() bool { return runtime.mayUse("#") && has(goSyntaxFlag) }

func isVerbAmong(verbs string) bool {
	for i := 0; i < len(verbs); i++ {
		if current.verb == rune(verbs[i]) {
			return true
		}
	}
	return false
}

func put(b byte) { current.sink(outputByte(b)) }

func putString(text string) {
	for i := 0; i < len(text); i++ {
		put(text[i])
	}
}

func putRune(r rune) {
	var bytes [4]byte
	putString(runtime.viewAsString(bytes[:runtime.encodeRune(bytes[:], r)]))
}

func putMany(b byte, count int) {
	for ; count > 0; count-- {
		put(b)
	}
}

// padBefore and padAfter go round a text of so many characters.
func padBefore(length int) {
	if has(zeroFlag) {
		putMany('0', current.width-length)
	} else {
		padBeforeWithBlanks(length)
	}
}

func padBeforeWithBlanks(length int) {
	if !has(minusFlag) {
		putMany(' ', current.width-length)
	}
}

func padAfter(length int) {
	if has(minusFlag) {
		putMany(' ', current.width-length)
	}
}

func putPadded(text string) {
	length := 0
	if current.width > 0 {
		length = runtime.countRunes(text)
	}
	padBefore(length)
	putString(text)
	padAfter(length)
}

// Where a verb does not suit a value, Go prints a complaint such as %!d(string=hello). These two functions go round the
// value, and in between the verb is 'v'. The result of the first is the verb, if there is a complaint, and otherwise
// `suitable`.
const suitable = -1

func startComplaintUnlessAmong(verbs, typeName string) rune {
	if runtime.mayUse("!") && !isVerbAmong(verbs) {
		verb := current.verb
		openComplaint(verb)
		putString(typeName)
		put('=')
		current.verb, current.isComplaining = 'v', true
		return verb
	}
	return suitable
}

func finishComplaint(verb rune) {
	if runtime.mayUse("!") && verb != suitable {
		put(')')
		current.verb, current.isComplaining = verb, false
	}
}

func openComplaint(verb rune) {
	putString("%!")
	putRune(verb)
	put('(')
}
