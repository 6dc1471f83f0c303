package runtime

// The values with which run-time errors panic. The types have the names that Go's `%T` shows for them.

type (
	errorString        string
	plainError         string
	boundsError        struct{ text string }
	TypeAssertionError struct{ text string }
	PanicNilError      struct{}
)

func (e errorString) Error() string         { return string(e) }
func (e plainError) Error() string          { return string(e) }
func (e boundsError) Error() string         { return e.text }
func (e *TypeAssertionError) Error() string { return e.text }
func (*PanicNilError) Error() string        { return "panic called with nil argument" }

func (errorString) RuntimeError()         {}
func (plainError) RuntimeError()          {}
func (boundsError) RuntimeError()         {}
func (*TypeAssertionError) RuntimeError() {}
func (*PanicNilError) RuntimeError()      {}

var nilPanic = &PanicNilError{}

func panicError(message string) { panicWith(errorString(message)) }

func panicPlain(message string) { panicWith(plainError(message)) }

func panicNil() { panicError("runtime error: invalid memory address or nil pointer dereference") }

// The pattern has a % for each number, or a $ if that has no sign. Go does not give the second if the first is
// negative.
func panicBounds(pattern string, first, second int) {
	text, start := "runtime error: ", 0
	number, isNegative := first, false
	for i := 0; i < len(pattern); i++ {
		switch {
		case pattern[i] == '$' && number < 0:
			text += pattern[start:i] + decimal(int(uint(number)/10)) + decimal(int(uint(number)%10))
			number, start = second, i+1
		case pattern[i] == '$' || pattern[i] == '%':
			if text += pattern[start:i]; !isNegative {
				text += decimal(number)
			}
			number, start, isNegative = second, i+1, isNegative || number < 0
		case pattern[i] == ']' && isNegative:
			pattern = pattern[:i+1]
		}
	}
	panicWith(boundsError{text + pattern[start:]})
}

func decimal(number int) string {
	var room [20]byte
	start := len(room)
	for rest := number; rest != 0 || start == len(room); rest /= 10 {
		start--
		room[start] = '0' + byte(max(rest%10, -(rest%10)))
	}
	if number < 0 {
		start--
		room[start] = '-'
	}
	return string(room[start:])
}

// Where nothing can recover, the pieces of the message are reported one by one, which needs no heap.
func panicAssertion(held any, from, wanted, missingMethod string) {
	pieces := [...]string{"interface conversion: ", from, " is ", typeName(held), ", not ", wanted}
	if held == nil {
		pieces[3] = "nil"
	} else if len(missingMethod) > 0 {
		pieces = [...]string{pieces[0], pieces[3], " is not ", wanted, ": missing method ", missingMethod}
	}
	if hasDefers() {
		text := ""
		for i := range pieces {
			text += pieces[i]
		}
		if pieces[3] == wanted && len(missingMethod) == 0 {
			text += " (types from different scopes)"
		}
		panicWith(&TypeAssertionError{text})
	} else {
		for i := range pieces {
			report(pieces[i])
		}
		fault()
	}
}
