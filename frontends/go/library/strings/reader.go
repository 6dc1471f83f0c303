package strings

import (
	"errors"
	"io"
	"unicode/utf8"
)

type Reader struct {
	text     string
	position int64 // Seek may put it beyond the end
	lastRune int   // where the last thing read starts, if that was a rune; otherwise noRune
}

const noRune = -1

func NewReader(s string) *Reader { return &Reader{s, 0, noRune} }

func (r *Reader) Reset(s string) { *r = Reader{s, 0, noRune} }
func (r *Reader) Len() int       { return len(r.rest()) }
func (r *Reader) Size() int64    { return int64(len(r.text)) }
func (r *Reader) rest() string   { return r.text[min(r.position, r.Size()):] }

// advance gives io.EOF if there was nothing left.
func (r *Reader) advance(count int) error {
	if r.lastRune = noRune; r.Len() == 0 {
		return io.EOF
	}
	r.position += int64(count)
	return nil
}

func (r *Reader) Read(b []byte) (n int, err error) {
	if r.Len() == 0 {
		return 0, io.EOF // the last rune can still be unread
	}
	n = copy(b, r.rest())
	return n, r.advance(n)
}

func (r *Reader) ReadAt(b []byte, off int64) (n int, err error) {
	if off < 0 {
		return 0, errors.New("strings.Reader.ReadAt: negative offset")
	}
	if n = copy(b, r.text[min(off, r.Size()):]); n < len(b) || off >= r.Size() {
		err = io.EOF
	}
	return n, err
}

func (r *Reader) Seek(offset int64, whence int) (int64, error) {
	if r.lastRune = noRune; whence < io.SeekStart || whence > io.SeekEnd {
		return 0, errors.New("strings.Reader.Seek: invalid whence")
	}
	if offset += [...]int64{0, r.position, r.Size()}[whence]; offset < 0 {
		return 0, errors.New("strings.Reader.Seek: negative position")
	}
	r.position = offset
	return offset, nil
}

func (r *Reader) ReadByte() (byte, error) {
	if err := r.advance(1); err != nil {
		return 0, err
	}
	return r.text[r.position-1], nil
}

func (r *Reader) ReadRune() (ch rune, size int, err error) {
	ch, size = utf8.DecodeRuneInString(r.rest())
	if err = r.advance(size); err != nil {
		return 0, 0, err
	}
	r.lastRune = int(r.position) - size
	return ch, size, nil
}

func (r *Reader) UnreadByte() error {
	if r.position == 0 {
		return errors.New("strings.Reader.UnreadByte: at beginning of string")
	}
	r.position, r.lastRune = r.position-1, noRune
	return nil
}

func (r *Reader) UnreadRune() error {
	if r.position == 0 {
		return errors.New("strings.Reader.UnreadRune: at beginning of string")
	}
	if r.lastRune == noRune {
		return errors.New("strings.Reader.UnreadRune: previous operation was not ReadRune")
	}
	r.position, r.lastRune = int64(r.lastRune), noRune
	return nil
}

func (r *Reader) WriteTo(w io.Writer) (int64, error) {
	if r.lastRune = noRune; r.Len() == 0 {
		return 0, nil
	}
	count, err := io.writeWhole(w, []byte(r.rest()))
	r.advance(count)
	return int64(count), err
}
