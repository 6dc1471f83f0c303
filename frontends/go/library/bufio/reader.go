package bufio

import (
	"bytes"
	"errors"
	"io"
	"unicode/utf8"
)

var (
	ErrBufferFull        error = &errors.errorString{"bufio: buffer full"}
	ErrNegativeCount     error = &errors.errorString{"bufio: negative count"}
	ErrInvalidUnreadByte error = &errors.errorString{"bufio: invalid use of UnreadByte"}
	ErrInvalidUnreadRune error = &errors.errorString{"bufio: invalid use of UnreadRune"}
)

type Reader struct {
	queue
	// What the last call took, which is still in the buffer just before the waiting bytes.
	lastSize    int
	lastWasRune bool
}

func NewReader(rd io.Reader) *Reader { return NewReaderSize(rd, defaultSize) }

func NewReaderSize(rd io.Reader, size int) *Reader {
	if already, ok := rd.(*Reader); ok && already.Size() >= size {
		return already
	}
	return &Reader{queue: queue{source: rd, space: make([]byte, max(size, 16))}}
}

func (b *Reader) Size() int         { return len(b.space) }
func (b *Reader) Buffered() int     { return len(b.waiting) }
func (b *Reader) Reset(r io.Reader) { *b = Reader{queue: queue{source: r, space: b.space}} }

// readMore tells whether it could try. A refill moves the bytes, so what was read before can no longer be unread.
func (b *Reader) readMore() bool {
	if b.lastSize = 0; b.err != nil || b.isFull() {
		return false
	}
	b.refill()
	return true
}

// shortage says why readMore could not go on. An error of the source is given only once.
func (b *Reader) shortage() error {
	err := b.err
	if b.err = nil; err == nil {
		return ErrBufferFull
	}
	return err
}

func (b *Reader) hand(count int) []byte {
	b.lastSize, b.lastWasRune = count, false
	return b.take(count)
}

func (b *Reader) Peek(n int) ([]byte, error) {
	if b.lastSize = 0; n < 0 {
		return nil, ErrNegativeCount
	}
	for len(b.waiting) < n {
		if !b.readMore() {
			return b.waiting, b.shortage()
		}
	}
	return b.waiting[:n], nil
}

func (b *Reader) Discard(n int) (discarded int, err error) {
	if n < 0 {
		return 0, ErrNegativeCount
	}
	for ; discarded < n; discarded++ {
		if _, err = b.ReadByte(); err != nil {
			break
		}
	}
	b.lastSize = 0
	return discarded, err
}

func (b *Reader) Read(p []byte) (n int, err error) {
	if len(p) >= len(b.space) && len(b.waiting) == 0 && b.err == nil {
		b.lastSize = 0
		return b.source.Read(p) // the buffer would not help
	}
	if _, err = b.Peek(min(len(p), 1)); err != nil {
		return 0, err
	}
	return copy(p, b.hand(min(len(p), len(b.waiting)))), nil
}

func (b *Reader) ReadByte() (byte, error) {
	for len(b.waiting) == 0 {
		if !b.readMore() {
			return 0, b.shortage()
		}
	}
	return b.hand(1)[0], nil
}

func (b *Reader) ReadRune() (r rune, size int, err error) {
	for !utf8.FullRune(b.waiting) && b.readMore() {
	}
	if r, size = utf8.DecodeRune(b.waiting); size == 0 {
		return 0, 0, b.shortage()
	}
	b.hand(size)
	b.lastWasRune = true
	return r, size, nil
}

func (b *Reader) giveBack(count int) {
	start := cap(b.space) - cap(b.waiting)
	b.waiting, b.lastSize = b.space[start-count:start+len(b.waiting)], 0
}

func (b *Reader) UnreadByte() error {
	if b.lastSize == 0 {
		return ErrInvalidUnreadByte
	}
	b.giveBack(1)
	return nil
}

func (b *Reader) UnreadRune() error {
	if b.lastSize == 0 || !b.lastWasRune {
		return ErrInvalidUnreadRune
	}
	b.giveBack(b.lastSize)
	return nil
}

// The result lies in the buffer, and holds only until the next call.
func (b *Reader) ReadSlice(delim byte) (line []byte, err error) {
	for searched := 0; ; {
		if found := bytes.IndexByte(b.waiting[searched:], delim); found >= 0 {
			return b.hand(searched + found + 1), nil
		}
		if searched = len(b.waiting); !b.readMore() {
			return b.hand(searched), b.shortage()
		}
	}
}

func (b *Reader) ReadBytes(delim byte) ([]byte, error) {
	whole := []byte{}
	for {
		part, err := b.ReadSlice(delim)
		if whole = append(whole, part...); err != ErrBufferFull {
			return whole, err
		}
	}
}

func (b *Reader) ReadString(delim byte) (string, error) {
	whole, err := b.ReadBytes(delim)
	return string(whole), err
}

func (b *Reader) ReadLine() (line []byte, isPrefix bool, err error) {
	line, err = b.ReadSlice('\n')
	switch {
	case len(line) == 0:
		return nil, false, err
	case err == nil:
		return withoutReturn(line[:len(line)-1]), false, nil
	case err == ErrBufferFull:
		// A carriage return at the end may belong to the line end that follows.
		kept := withoutReturn(line)
		b.giveBack(len(line) - len(kept))
		return kept, true, nil
	}
	return line, false, nil
}

func withoutReturn(line []byte) []byte {
	if last := len(line) - 1; last >= 0 && line[last] == '\r' {
		return line[:last]
	}
	return line
}

type ReadWriter struct {
	*Reader
	*Writer
}

func NewReadWriter(r *Reader, w *Writer) *ReadWriter { return &ReadWriter{r, w} }
