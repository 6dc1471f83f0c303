package strings

import (
	"runtime"
	"unicode/utf8"
)

// Builder only ever adds to its bytes, so a string can share them.
type Builder struct {
	addr *Builder // itself, once it is in use; a copy would write into the same bytes
	buf  []byte
}

func (b *Builder) Len() int       { return len(b.buf) }
func (b *Builder) Cap() int       { return cap(b.buf) }
func (b *Builder) Reset()         { *b = Builder{} }
func (b *Builder) String() string { return runtime.viewAsString(b.buf) }

func (b *Builder) claim() {
	if b.addr == nil {
		b.addr = b
	} else if b.addr != b {
		panic("strings: illegal use of non-zero Builder copied by value")
	}
}

func (b *Builder) Grow(n int) {
	if b.claim(); n < 0 {
		panic("strings.Builder.Grow: negative count")
	}
	if n > cap(b.buf)-len(b.buf) {
		b.buf = append(make([]byte, 0, 2*cap(b.buf)+n), b.buf...)
	}
}

func (b *Builder) Write(p []byte) (int, error) { return b.WriteString(runtime.viewAsString(p)) }

func (b *Builder) WriteString(s string) (int, error) {
	b.claim()
	b.buf = append(b.buf, s...)
	return len(s), nil
}

func (b *Builder) WriteByte(c byte) error {
	b.claim()
	b.buf = append(b.buf, c)
	return nil
}

func (b *Builder) WriteRune(r rune) (int, error) {
	b.claim()
	b.buf = utf8.AppendRune(b.buf, r)
	return runtime.runeLength(r), nil
}
