package fmt

import "runtime"

// formatReader goes through a format at run time.
//
//	directive = "%" {flag} [count] ["." [count]] [index] verb
//	count     = digits | [index] "*"
//	index     = "[" digits "]"
type formatReader struct {
	rest        string
	operands    []any
	next        int // the number of the next operand
	hasIndexes  bool
	hasBadIndex bool // in the present directive
	isAtIndex   bool // whether the last thing read was an index
}

// A width or a precision beyond this is taken for a mistake.
const largestCount = min(1000000, runtime.maxInt/16)

// gatherFormatted counts in `wraps` how often each operand is that of a %w. Only Errorf gives that, and so allows the
// verb.
func gatherFormatted(format string, operands []any, wraps []int) int {
	start := startBuffer()
	r := formatReader{rest: format, operands: operands}
	for len(r.rest) > 0 {
		if r.accept('%') {
			r.directive(wraps)
		} else {
			put(r.rest[0])
			r.rest = r.rest[1:]
		}
	}
	if r.next < len(operands) && !r.hasIndexes {
		complainOfExtra(operands[r.next:])
	}
	return start
}

func (r *formatReader) accept(b byte) bool {
	if len(r.rest) == 0 || r.rest[0] != b {
		return false
	}
	r.rest = r.rest[1:]
	return true
}

func (r *formatReader) directive(wraps []int) {
	r.hasBadIndex = false
	flags, precision := r.flags(), absent
	width, isStar, ok := r.count()
	switch {
	case isStar && !ok:
		putString("%!(BADWIDTH)")
		width = absent
	case isStar && width < 0:
		width, flags = -width, flags|minusFlag
	}
	if len(r.rest) > 1 && r.accept('.') {
		r.hasBadIndex = r.hasBadIndex || r.isAtIndex
		if precision, isStar, ok = r.count(); !isStar {
			precision = max(precision, 0)
		} else if !ok || precision < 0 {
			putString("%!(BADPREC)")
			precision = absent
		}
	}
	if !r.isAtIndex {
		r.index()
	}
	if len(r.rest) == 0 {
		putString("%!(NOVERB)")
		return
	}
	verb, length := runtime.decodeRune(r.rest, 0)
	r.rest = r.rest[length:]
	switch {
	case verb == '%':
		put('%')
	case r.hasBadIndex:
		openComplaint(verb)
		putString("BADINDEX)")
	case r.next >= len(r.operands):
		openComplaint(verb)
		putString("MISSING)")
	default:
		operand := r.operands[r.next]
		if verb == 'w' && wraps != nil {
			wraps[r.next]++
			if _, isError := operand.(error); isError {
				verb = 'v'
			}
		}
		setVerb(verb, flags, width, precision)
		formatOperand(operand)
		r.next++
	}
}

func (r *formatReader) flags() int {
	const characters = "+-# 0" // in the order of their bits
	flags := 0
	for position := 0; position < len(characters); position++ {
		if r.accept(characters[position]) {
			flags, position = flags|1<<position, -1
		}
	}
	return flags
}

// number gives `absent` if no digit follows. One that is too large takes the rest of the format with it.
func (r *formatReader) number() int {
	number := absent
	for len(r.rest) > 0 && r.rest[0]-'0' <= 9 {
		if number > largestCount {
			r.rest = ""
			return absent
		}
		number, r.rest = max(number, 0)*10+int(r.rest[0]-'0'), r.rest[1:]
	}
	return number
}

// For a star, `ok` tells whether there is an operand that can serve.
func (r *formatReader) count() (count int, isStar, ok bool) {
	r.index()
	if !r.accept('*') {
		count = r.number()
		r.hasBadIndex = r.hasBadIndex || r.isAtIndex && count != absent
		return count, false, true
	}
	r.isAtIndex = false
	if r.next < len(r.operands) {
		count, ok = runtime.integerIn(r.operands[r.next])
		r.next++
	}
	return count, true, ok && count >= -largestCount && count <= largestCount
}

func (r *formatReader) index() {
	if r.isAtIndex = false; !r.accept('[') {
		return
	}
	r.hasIndexes = true
	end := 0
	for end < len(r.rest) && r.rest[end] != ']' {
		end++
	}
	if end == len(r.rest) {
		r.hasBadIndex = true
		return
	}
	inner := formatReader{rest: r.rest[:end]}
	number := inner.number()
	r.rest, r.isAtIndex = r.rest[end+1:], number != absent && len(inner.rest) == 0
	if r.isAtIndex && number >= 1 && number <= len(r.operands) {
		r.next = number - 1
	} else {
		r.hasBadIndex = true
	}
}

// %T, %p and %w are about the operand as a whole, and not about its parts. Only a []byte takes %w byte by byte.
func formatOperand(operand any) {
	pointer, isPointer := runtime.pointerIn(operand)
	switch {
	case current.verb == 'T' && operand == nil:
		putPadded("<nil>")
	case current.verb == 'T':
		putPadded(cutToPrecision(nameOfType(operand)))
	case current.verb == 'p' && isPointer:
		putAddress(pointer)
	case operand != nil && isVerbAmong("pw") && nameOfType(operand) != "[]uint8":
		complaint := startComplaintUnlessAmong("", nameOfType(operand))
		formatAny(operand)
		finishComplaint(complaint)
	default:
		formatInterface(operand, "")
	}
}

func complainOfExtra(operands []any) {
	putString("%!(EXTRA ")
	for i, operand := range operands {
		if i > 0 {
			putString(", ")
		}
		if operand != nil {
			putString(nameOfType(operand))
			put('=')
		}
		formatPlainly(operand)
	}
	put(')')
}
