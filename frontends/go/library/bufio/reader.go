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
	// What can be unread.
	lastByte     byte
	hasLastByte  bool
	lastRuneSize int // 0 unless the last thing read was a rune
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

// readMore tells whether it could try.
func (b *Reader) readMore() bool {
	if b.err != nil || b.isFull() {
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

func (b *Reader) forgetLast() { b.hasLastByte, b.lastRuneSize = false, 0 }

func (b *Reader) noteLast(read []byte) {
	if len(read) > 0 {
		b.lastByte, b.hasLastByte, b.lastRuneSize = read[len(read)-1], true, 0
	}
}

func (b *Reader) hand(count int) []byte {
	b.noteLast(b.waiting[:count])
	return b.take(count)
}

func (b *Reader) Peek(n int) ([]byte, error) {
	if n < 0 {
		return nil, ErrNegativeCount
	}
	b.forgetLast()
	for len(b.waiting) < n && b.readMore() {
	}
	switch {
	case n > len(b.space):
		return b.waiting, ErrBufferFull
	case n > len(b.waiting):
		return b.waiting, b.shortage()
	}
	return b.waiting[:n], nil
}

func (b *Reader) Discard(n int) (discarded int, err error) {
	if n < 0 {
		return 0, ErrNegativeCount
	}
	for discarded < n && err == nil {
		if _, err = b.ReadByte(); err == nil {
			discarded++
		}
		b.forgetLast()
	}
	return discarded, err
}

func (b *Reader) Read(p []byte) (n int, err error) {
	if len(b.waiting) == 0 {
		switch {
		case b.err != nil:
			return 0, b.shortage()
		case len(p) >= len(b.space): // the buffer would not help
			n, err = b.source.Read(p)
			b.noteLast(p[:n])
			return n, err
		case len(p) > 0:
			if b.refill(); len(b.waiting) == 0 {
				return 0, b.shortage()
			}
		}
	}
	return copy(p, b.hand(min(len(p), len(b.waiting)))), nil
}

func (b *Reader) ReadByte() (byte, error) {
	for b.lastRuneSize = 0; len(b.waiting) == 0; {
		if !b.readMore() {
			return 0, b.shortage()
		}
	}
	return b.hand(1)[0], nil
}

func (b *Reader) ReadRune() (r rune, size int, err error) {
	for !utf8.FullRune(b.waiting) && b.readMore() {
	}
	r, size = utf8.DecodeRune(b.waiting)
	b.hand(size)
	if b.lastRuneSize = size; size == 0 {
		return 0, 0, b.shortage()
	}
	return r, size, nil
}

// roomInFront counts the bytes of the buffer before those that are waiting.
func (b *Reader) roomInFront() int { return cap(b.space) - cap(b.waiting) }

func (b *Reader) giveBack(count int) {
	start := b.roomInFront()
	b.waiting = b.space[start-count : start+len(b.waiting)]
}

func (b *Reader) UnreadByte() error {
	switch {
	case b.hasLastByte && len(b.waiting) == 0:
		b.waiting = b.space[:1]
	case b.hasLastByte && b.roomInFront() > 0:
		b.giveBack(1)
	default:
		return ErrInvalidUnreadByte
	}
	b.waiting[0] = b.lastByte
	b.forgetLast()
	return nil
}

func (b *Reader) UnreadRune() error {
	if b.lastRuneSize == 0 || b.lastRuneSize > b.roomInFront() {
		return ErrInvalidUnreadRune
	}
	b.giveBack(b.lastRuneSize)
	b.forgetLast()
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
