package bytes

import (
	"errors"
	"strings"
)

type textReader = strings.Reader

// Reader is that of the package strings, on a view of the bytes. So it sees later changes to them.
type Reader struct{ textReader }

func NewReader(b []byte) *Reader { return &Reader{*strings.NewReader(view(b))} }

func (r *Reader) Reset(b []byte)    { r.textReader.Reset(view(b)) }
func (r *Reader) UnreadByte() error { return reworded(r.textReader.UnreadByte()) }
func (r *Reader) UnreadRune() error { return reworded(r.textReader.UnreadRune()) }

func (r *Reader) ReadAt(b []byte, off int64) (n int, err error) {
	n, err = r.textReader.ReadAt(b, off)
	return n, reworded(err)
}

func (r *Reader) Seek(offset int64, whence int) (int64, error) {
	position, err := r.textReader.Seek(offset, whence)
	return position, reworded(err)
}

// reworded makes an error of the package strings speak of bytes.
func reworded(err error) error {
	if err != nil {
		if rest, found := strings.CutPrefix(err.Error(), "strings."); found {
			return errors.New("bytes." + strings.ReplaceAll(rest, "string", "slice"))
		}
	}
	return err
}
