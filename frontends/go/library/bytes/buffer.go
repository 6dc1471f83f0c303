package bytes

import (
	"errors"
	"io"
	"unicode/utf8"
)

// Buffer is a queue of bytes. Those that are still to be read are buf[off:].
type Buffer struct {
	buf      []byte
	off      int
	lastRead int8 // the size of the rune that was just read; or afterBytes; or 0 if the last thing was no reading
}

const afterBytes = -1

func NewBuffer(buf []byte) *Buffer     { return &Buffer{buf: buf} }
func NewBufferString(s string) *Buffer { return NewBuffer([]byte(s)) }

func (b *Buffer) Bytes() []byte { return b.buf[b.off:] }
func (b *Buffer) Len() int      { return len(b.buf) - b.off }
func (b *Buffer) Cap() int      { return cap(b.buf) }
func (b *Buffer) Reset()        { *b = Buffer{buf: b.buf[:0]} }

func (b *Buffer) String() string {
	if b == nil {
		return "<nil>"
	}
	return string(b.Bytes())
}

func (b *Buffer) Truncate(n int) {
	if n < 0 || n > b.Len() {
		panic("bytes.Buffer: truncation out of range")
	}
	b.buf, b.lastRead = b.buf[:b.off+n], 0
}

// Grow makes room for n more bytes, and lets go of those that have been read.
func (b *Buffer) Grow(n int) {
	const leastCapacity = 64
	if b.lastRead = 0; n < 0 {
		panic("bytes.Buffer.Grow: negative count")
	}
	if n <= cap(b.buf)-len(b.buf) {
		return
	}
	space, needed := b.buf[:0], b.Len()+n
	if needed > cap(b.buf)/2 {
		space = make([]byte, 0, max(needed, 2*cap(b.buf), leastCapacity))
	}
	b.buf, b.off = append(space, b.Bytes()...), 0
}

func (b *Buffer) Write(p []byte) (n int, err error) { return b.WriteString(view(p)) }

func (b *Buffer) WriteString(s string) (n int, err error) {
	b.Grow(len(s))
	b.buf = append(b.buf, s...)
	return len(s), nil
}

func (b *Buffer) WriteByte(c byte) error {
	b.Grow(1)
	b.buf = append(b.buf, c)
	return nil
}

func (b *Buffer) WriteRune(r rune) (n int, err error) { return b.WriteString(string(r)) }

func (b *Buffer) ReadFrom(r io.Reader) (n int64, err error) {
	all, err := io.ReadAll(r)
	b.Write(all)
	return int64(len(all)), err
}

func (b *Buffer) Next(n int) []byte {
	taken := b.Bytes()[:min(n, b.Len())]
	if b.off, b.lastRead = b.off+len(taken), 0; len(taken) > 0 {
		b.lastRead = afterBytes
	}
	return taken
}

// isDrained tells whether nothing is left. If so, the space is used again from its start.
func (b *Buffer) isDrained() bool {
	if b.Len() == 0 {
		b.Reset()
	}
	return b.Len() == 0
}

func (b *Buffer) Read(p []byte) (n int, err error) {
	if b.isDrained() && len(p) > 0 {
		return 0, io.EOF
	}
	return copy(p, b.Next(len(p))), nil
}

func (b *Buffer) ReadByte() (byte, error) {
	if b.isDrained() {
		return 0, io.EOF
	}
	return b.Next(1)[0], nil
}

func (b *Buffer) ReadRune() (r rune, size int, err error) {
	if b.isDrained() {
		return 0, 0, io.EOF
	}
	r, size = utf8.DecodeRune(b.Bytes())
	b.off, b.lastRead = b.off+size, int8(size)
	return r, size, nil
}

func (b *Buffer) ReadString(delim byte) (line string, err error) {
	length := IndexByte(b.Bytes(), delim) + 1
	if length == 0 {
		length, err = b.Len(), io.EOF
	}
	line = string(b.Next(length))
	b.lastRead = afterBytes // even if there were none
	return line, err
}

func (b *Buffer) ReadBytes(delim byte) (line []byte, err error) {
	text, err := b.ReadString(delim)
	return append(line, text...), err
}

func (b *Buffer) UnreadByte() error {
	if b.lastRead == 0 {
		return errors.New("bytes.Buffer: UnreadByte: previous operation was not a successful read")
	}
	b.off, b.lastRead = max(b.off-1, 0), 0
	return nil
}

func (b *Buffer) UnreadRune() error {
	if b.lastRead <= 0 {
		return errors.New("bytes.Buffer: UnreadRune: previous operation was not a successful ReadRune")
	}
	b.off, b.lastRead = b.off-int(b.lastRead), 0
	return nil
}

func (b *Buffer) WriteTo(w io.Writer) (n int64, err error) {
	count := 0
	if b.Len() > 0 {
		count, err = io.writeWhole(w, b.Bytes())
	}
	if b.off, b.lastRead = b.off+count, 0; err == nil {
		b.Reset()
	}
	return int64(count), err
}
