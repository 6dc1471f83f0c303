// Covers wrapping errors and looking through them, and the package log without its time stamps.
package main

import (
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"strings"
)

type (
	code     int
	detailed struct{ cause error }
	list     []string // cannot be compared
	lenient  struct{}
)

func (c code) Error() string      { return fmt.Sprint("code ", int(c)) }
func (c code) Timeout() bool      { return c == 408 }
func (d *detailed) Error() string { return "detailed: " + d.cause.Error() }
func (d *detailed) Unwrap() error { return d.cause }
func (l list) Error() string      { return strings.Join(l, "+") }
func (lenient) Error() string     { return "lenient" }
func (lenient) Is(err error) bool { return err == io.EOF }

func (lenient) As(target any) bool {
	pointer, ok := target.(*code)
	if ok {
		*pointer = 1
	}
	return ok
}

func showPanic(action func()) {
	defer func() { fmt.Printf("%#v\n", recover()) }()
	action()
}

func main() {
	all := []error{
		nil, io.EOF, errors.New("EOF"), code(408), &detailed{code(408)}, list{"a"}, lenient{}, fmt.Errorf("no operand"),
		fmt.Errorf("reading: %w", io.EOF), fmt.Errorf("reading: %v", io.EOF), fmt.Errorf("%[2]w %[1]d", 1, lenient{}),
		fmt.Errorf("%d: %w", 1, fmt.Errorf("%12w", &detailed{list{"b"}})),
	}
	for _, err := range all {
		fmt.Printf("%v, %T, %v:", err, err, errors.Unwrap(err))
		for _, target := range all {
			fmt.Print(" ", errors.Is(err, target))
		}
		var number code
		var detail *detailed
		var timed interface{ Timeout() bool }
		fmt.Println(errors.As(err, &number), errors.As(err, &detail), errors.As(err, &timed))
		fmt.Println(number, detail, timed)
	}
	showPanic(func() { errors.As(io.EOF, nil) })
	showPanic(func() { errors.As(io.EOF, code(1)) })

	fmt.Println(log.Flags(), log.Writer() == os.Stderr)
	log.SetFlags(0)
	log.SetOutput(os.Stdout)
	log.Print("a", 1, 2, "b")
	log.Print()
	log.SetPrefix("note: ")
	log.Println("a", 1)
	log.Printf("%5.1f\n", 2.25)
	log.Default().Printf("%s\n\n", log.Prefix())
	showPanic(func() { log.Panicf("%d", 1) })
	showPanic(func() { log.Panicln("a", 2) })
	var text strings.Builder
	logger := log.New(&text, "> ", log.Lmsgprefix)
	logger.Print("one")
	fmt.Println(logger.Output(1, "two"), logger.Flags(), text.String())
}
