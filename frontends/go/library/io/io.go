// Package io has the interfaces of streams, and a few functions on them.
package io

import "errors"

type (
	Reader interface {
		Read(p []byte) (n int, err error)
	}
	Writer interface {
		Write(p []byte) (n int, err error)
	}
	Closer     interface{ Close() error }
	ByteReader interface{ ReadByte() (byte, error) }
	ByteWriter interface{ WriteByte(c byte) error }
	RuneReader interface {
		ReadRune() (r rune, size int, err error)
	}
	StringWriter interface {
		WriteString(s string) (n int, err error)
	}
	WriterTo interface {
		WriteTo(w Writer) (n int64, err error)
	}
	ReaderFrom interface {
		ReadFrom(r Reader) (n int64, err error)
	}
	ReaderAt interface {
		ReadAt(p []byte, off int64) (n int, err error)
	}
	Seeker interface {
		Seek(offset int64, whence int) (int64, error)
	}

	ReadSeeker interface {
		Reader
		Seeker
	}
	ByteScanner interface {
		ByteReader
		UnreadByte() error
	}
	RuneScanner interface {
		RuneReader
		UnreadRune() error
	}
	ReadWriter interface {
		Reader
		Writer
	}
	ReadCloser interface {
		Reader
		Closer
	}
	WriteCloser interface {
		Writer
		Closer
	}
	ReadWriteCloser interface {
		ReadWriter
		Closer
	}
)

// Where the offset of Seek counts from.
const (
	SeekStart = iota
	SeekCurrent
	SeekEnd
)

var (
	EOF              error = &errors.errorString{"EOF"}
	ErrUnexpectedEOF error = &errors.errorString{"unexpected EOF"}
	ErrShortWrite    error = &errors.errorString{"short write"}
	ErrShortBuffer   error = &errors.errorString{"short buffer"}
	ErrClosedPipe    error = &errors.errorString{"io: read/write on closed pipe"}
	ErrNoProgress    error = &errors.errorString{"multiple Read calls return no data or error"}
)

var Discard Writer = discard{}

type discard struct{}

func (discard) Write(p []byte) (int, error) { return len(p), nil }

func WriteString(w Writer, s string) (n int, err error) {
	if direct, ok := w.(StringWriter); ok {
		return direct.WriteString(s)
	}
	return w.Write([]byte(s))
}

func ReadFull(r Reader, buf []byte) (n int, err error) { return ReadAtLeast(r, buf, len(buf)) }

func ReadAtLeast(r Reader, buf []byte, least int) (int, error) {
	if least > len(buf) {
		return 0, ErrShortBuffer
	}
	total := 0
	for total < least {
		count, err := r.Read(buf[total:])
		if total += count; err == EOF && total > 0 {
			err = ErrUnexpectedEOF
		}
		if err != nil && total < least {
			return total, err
		}
	}
	return total, nil
}

// A reader may see how much it is asked for, so these sizes are Go's where there is room.
const (
	firstReadSize = min(512, 1<<(wordBits-10))
	copySize      = min(32768, 1<<(wordBits-10))
)

func ReadAll(r Reader) ([]byte, error) {
	all := make([]byte, 0, firstReadSize)
	for {
		count, err := r.Read(all[len(all):cap(all)])
		if all = all[:len(all)+count]; err != nil {
			return all, unlessEOF(err)
		}
		if len(all) == cap(all) {
			all = append(all, 0)[:len(all)]
		}
	}
}

func unlessEOF(err error) error {
	if err == EOF {
		return nil
	}
	return err
}

func Copy(dst Writer, src Reader) (written int64, err error) {
	if direct, ok := src.(WriterTo); ok {
		return direct.WriteTo(dst)
	}
	if direct, ok := dst.(ReaderFrom); ok {
		return direct.ReadFrom(src)
	}
	for chunk := make([]byte, copySize); err == nil; {
		var count int
		if count, err = src.Read(chunk); count > 0 {
			sent, failure := writeWhole(dst, chunk[:count])
			if written += int64(sent); failure != nil {
				return written, failure
			}
		}
	}
	return written, unlessEOF(err)
}

// writeWhole makes it an error if the writer takes less than it is given.
func writeWhole(w Writer, p []byte) (int, error) {
	count, err := w.Write(p)
	if err == nil && count < len(p) {
		err = ErrShortWrite
	}
	return count, err
}

func CopyN(dst Writer, src Reader, n int64) (written int64, err error) {
	if written, err = Copy(dst, LimitReader(src, n)); err == nil && written < n {
		err = EOF
	}
	return written, err
}
