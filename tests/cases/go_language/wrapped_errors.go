// The number of %w verbs decides the type of an error, and %w takes the flags of %v.
// Needs Go 1.22
// targets: tac
// exact: %!w(<nil>), *fmt.wrapError, <nil>, false
// exact: %!w(string=text), *fmt.wrapError, <nil>, false
// exact: EOF EOF, *fmt.wrapErrors, <nil>, true
// exact: %!w(int=7) EOF, *fmt.wrapErrors, <nil>, true
// exact: other EOF, *fmt.wrapErrors, <nil>, true
// exact: EOF %!w(MISSING), *errors.errorString, <nil>, false
// exact: %!w(int=65) []uint8{%!w(uint8=0xc8)}
package main

import (
	"errors"
	"fmt"
	"io"
)

func show(err error) {
	fmt.Printf("%v, %T, %v, %v\n", err, err, errors.Unwrap(err), errors.Is(err, io.EOF))
}

func main() {
	other := errors.New("other")
	show(fmt.Errorf("%w", nil))
	show(fmt.Errorf("%w", "text"))
	show(fmt.Errorf("%[1]w %[1]w", io.EOF))
	show(fmt.Errorf("%w %w", 7, io.EOF))
	show(fmt.Errorf("%w %w", other, io.EOF))
	show(fmt.Errorf("%v %w", io.EOF))
	fmt.Printf("%+w %#w\n", 65, []uint8{200})
}
