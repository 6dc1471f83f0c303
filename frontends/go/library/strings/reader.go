package strings

import (
	"errors"
	"io"
	"unicode/utf8"
)

type Reader struct {
	text         string
	position     int
	lastRuneSize int // 0 unless the last thing read was a rune
}

func NewReader(s string) *Reader { return &Reader{text: s} }

func (r *Reader) Reset(s string) { *r = Reader{text: s} }
func (r *Reader) Len() int       { return len(r.text) - r.position }
func (r *Reader) Size() int64    { return int64(len(r.text)) }

// advance gives io.EOF if there was nothing left.
func (r *Reader) advance(count int) error {
	if r.lastRuneSize = 0; r.Len() == 0 {
		return io.EOF
	}
	r.position += count
	return nil
}

func (r *Reader) Read(b []byte) (n int, err error) {
	n = copy(b, r.text[r.position:])
	return n, r.advance(n)
}

func (r *Reader) ReadByte() (byte, error) {
	if err := r.advance(1); err != nil {
		return 0, err
	}
	return r.text[r.position-1], nil
}

func (r *Reader) ReadRune() (ch rune, size int, err error) {
	ch, size = utf8.DecodeRuneInString(r.text[r.position:])
	if err = r.advance(size); err != nil {
		return 0, 0, err
	}
	r.lastRuneSize = size
	return ch, size, nil
}

func (r *Reader) UnreadByte() error {
	if r.position == 0 {
		return errors.New("strings.Reader.UnreadByte: at beginning of string")
	}
	r.position, r.lastRuneSize = r.position-1, 0
	return nil
}

func (r *Reader) UnreadRune() error {
	if r.position == 0 {
		return errors.New("strings.Reader.UnreadRune: at beginning of string")
	}
	if r.lastRuneSize == 0 {
		return errors.New("strings.Reader.UnreadRune: previous operation was not ReadRune")
	}
	r.position, r.lastRuneSize = r.position-r.lastRuneSize, 0
	return nil
}

func (r *Reader) WriteTo(w io.Writer) (int64, error) {
	if r.Len() == 0 {
		return 0, nil
	}
	count, err := io.writeWhole(w, []byte(r.text[r.position:]))
	r.advance(count)
	return int64(count), err
}
