package bufio

import (
	"io"
	"runtime"
	"unicode/utf8"
)

// After an error, a Writer takes nothing more.
type Writer struct {
	target  io.Writer
	pending []byte // its capacity is the size of the buffer
	err     error
}

func NewWriter(w io.Writer) *Writer { return NewWriterSize(w, defaultSize) }

func NewWriterSize(w io.Writer, size int) *Writer {
	if already, ok := w.(*Writer); ok && already.Size() >= size {
		return already
	}
	if size <= 0 {
		size = defaultSize
	}
	return &Writer{target: w, pending: make([]byte, 0, size)}
}

func (b *Writer) Size() int         { return cap(b.pending) }
func (b *Writer) Buffered() int     { return len(b.pending) }
func (b *Writer) Available() int    { return cap(b.pending) - len(b.pending) }
func (b *Writer) Reset(w io.Writer) { *b = Writer{target: w, pending: b.pending[:0]} }

func (b *Writer) Flush() error {
	if b.err == nil && len(b.pending) > 0 {
		var sent int
		sent, b.err = io.writeWhole(b.target, b.pending)
		b.pending = append(b.pending[:0], b.pending[sent:]...)
	}
	return b.err
}

func (b *Writer) Write(p []byte) (int, error) { return b.put(runtime.viewAsString(p), true) }

func (b *Writer) WriteString(s string) (int, error) {
	_, takesStrings := b.target.(io.StringWriter)
	return b.put(s, takesStrings)
}

// With mayBypass, a text that is larger than the empty buffer goes straight to the target.
func (b *Writer) put(text string, mayBypass bool) (int, error) {
	rest := text
	for len(rest) > 0 && b.err == nil {
		count := min(len(rest), b.Available())
		if count < len(rest) && len(b.pending) == 0 && mayBypass {
			count, b.err = b.target.Write([]byte(rest))
		} else if b.pending = append(b.pending, rest[:count]...); count < len(rest) {
			b.Flush()
		}
		rest = rest[count:]
	}
	return len(text) - len(rest), b.err
}

func (b *Writer) WriteByte(c byte) error {
	if b.Available() == 0 {
		b.Flush()
	}
	if b.err == nil {
		b.pending = append(b.pending, c)
	}
	return b.err
}

// A rune beyond ASCII is kept in one piece, if the buffer is large enough.
func (b *Writer) WriteRune(r rune) (size int, err error) {
	text := string(r)
	if len(text) > 1 && b.Available() < utf8.UTFMax {
		b.Flush()
	}
	return b.put(text, false)
}
