package fmt

import "runtime"

// Stringer is a value that gives its own text, for the verbs that suit a string.
type Stringer interface {
	String() string
}

// GoStringer is a value that gives its own text for %#v.
type GoStringer interface {
	GoString() string
}

// Formatter is a value that formats itself for every verb.
type Formatter interface {
	Format(f State, verb rune)
}

// State is what a Formatter writes to, and asks about the directive.
type State interface {
	Write(b []byte) (n int, err error)
	Width() (wid int, ok bool)
	Precision() (prec int, ok bool)
	Flag(c int) bool
}

type directive struct{ flags, width, precision int }

func (*directive) Write(b []byte) (int, error) {
	buffer = append(buffer, b...)
	return len(b), nil
}

func (d *directive) Width() (int, bool) { return max(d.width, 0), d.width != absent }

func (d *directive) Precision() (int, bool) { return max(d.precision, 0), d.precision != absent }

func (d *directive) Flag(c int) bool {
	for position, flag := range "+-# 0+#" { // the flags in the order of their bits
		if int(flag) == c && d.flags&(1<<position) != 0 {
			return true
		}
	}
	return false
}

// usedMethod formats the value by one of its methods, if one suits the verb, and tells whether it did.
func usedMethod(value any, isNilPointer bool) bool {
	if current.isHidden || current.isComplaining {
		return false
	}
	outer := current
	current.depth = 0
	var result methodResult
	if runtime.canRecover() {
		callMethodGuarded(value, &result)
	} else {
		callMethod(value, &result)
	}
	current = outer
	switch {
	case runtime.canRecover() && result.panicked != nil && isNilPointer:
		putString("<nil>")
	case runtime.canRecover() && result.panicked != nil:
		openComplaint(current.verb)
		putString("PANIC=")
		putString(result.method)
		putString(" method: ")
		current.depth = 0
		formatPlainly(result.panicked)
		put(')')
	case result.hasText:
		current.flags &^= goSyntaxFlag
		formatString(result.text, "")
	}
	current = outer
	return result.method != ""
}

type methodResult struct {
	method   string // empty if none suits
	text     string
	hasText  bool
	panicked any
}

func callMethodGuarded(value any, result *methodResult) {
	defer func() { result.panicked = recover() }()
	callMethod(value, result)
}

func callMethod(value any, result *methodResult) {
	if formatter, ok := value.(Formatter); ok {
		result.method = "Format"
		formatter.Format(&directive{current.flags, current.width, current.precision}, current.verb)
		return
	}
	if runtime.mayUse("#") && wantsGoSyntax() {
		if described, ok := value.(GoStringer); ok {
			result.method, result.hasText = "GoString", true
			result.text = described.GoString()
		}
		return
	}
	if !isVerbAmong("vsqxX") {
		return
	}
	switch described := value.(type) {
	case error:
		result.method, result.hasText = "Error", true
		result.text = described.Error()
	case Stringer:
		result.method, result.hasText = "String", true
		result.text = described.String()
	}
}
