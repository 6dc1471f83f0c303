// Package errors makes errors, and looks through those that wrap others.
package errors

import "runtime"

type errorString struct{ s string }

func (e *errorString) Error() string { return e.s }

func New(text string) error { return &errorString{text} }

var ErrUnsupported error = &errorString{"unsupported operation"}

func Unwrap(err error) error {
	if wrapper, ok := err.(interface{ Unwrap() error }); ok {
		return wrapper.Unwrap()
	}
	return nil
}

// anyInTree searches an error and all that it wraps, depth first.
func anyInTree(err error, isWanted func(error) bool) bool {
	for ; err != nil; err = Unwrap(err) {
		if isWanted(err) {
			return true
		}
		if several, ok := err.(interface{ Unwrap() []error }); ok {
			for _, each := range several.Unwrap() {
				if anyInTree(each, isWanted) {
					return true
				}
			}
		}
	}
	return false
}

func Is(err, target error) bool {
	if target == nil {
		return err == nil
	}
	return anyInTree(err, func(each error) bool {
		if runtime.isComparable(target) && each == target {
			return true
		}
		judge, ok := each.(interface{ Is(error) bool })
		return ok && judge.Is(target)
	})
}

func As(err error, target any) bool {
	if err != nil && target == nil {
		panic("errors: target cannot be nil")
	}
	if pointer, _ := runtime.pointerIn(target); err != nil && pointer == 0 {
		panic("errors: target must be a non-nil pointer")
	}
	return anyInTree(err, func(each error) bool {
		if runtime.storeThrough(target, each) {
			return true
		}
		judge, ok := each.(interface{ As(any) bool })
		return ok && judge.As(target)
	})
}

type joinError struct{ errs []error }

func (e *joinError) Unwrap() []error { return e.errs }

func (e *joinError) Error() string {
	text := e.errs[0].Error()
	for _, each := range e.errs[1:] {
		text += "\n" + each.Error()
	}
	return text
}

func Join(errs ...error) error {
	var present []error
	for _, each := range errs {
		if each != nil {
			present = append(present, each)
		}
	}
	if present == nil {
		return nil
	}
	return &joinError{present}
}
