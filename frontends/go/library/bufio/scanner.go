package bufio

import (
	"bytes"
	"errors"
	"io"
	"unicode"
	"unicode/utf8"
)

const MaxScanTokenSize = min(64*1024, 1<<(wordBits-2))

var (
	ErrTooLong         error = &errors.errorString{"bufio.Scanner: token too long"}
	ErrNegativeAdvance error = &errors.errorString{"bufio.Scanner: SplitFunc returns negative advance count"}
	ErrAdvanceTooFar   error = &errors.errorString{"bufio.Scanner: SplitFunc returns advance count beyond input"}
	ErrFinalToken      error = &errors.errorString{"final token"}
)

// A SplitFunc gives how many bytes it has used up, and the token among them. With a nil token it asks for more data.
type SplitFunc func(data []byte, atEOF bool) (advance int, token []byte, err error)

type Scanner struct {
	queue
	split       SplitFunc
	token       []byte
	largestSize int
	idleTokens  int // those in a row that have used up nothing, after the end of the input
	hasStarted  bool
	hasEnded    bool
}

func NewScanner(r io.Reader) *Scanner {
	return &Scanner{queue: queue{source: r}, split: ScanLines, largestSize: MaxScanTokenSize}
}

func (s *Scanner) Bytes() []byte { return s.token }
func (s *Scanner) Text() string  { return string(s.token) }
func (s *Scanner) Err() error    { return io.unlessEOF(s.err) }

func (s *Scanner) Split(split SplitFunc) {
	if s.hasStarted {
		panic("Split called after Scan")
	}
	s.split = split
}

func (s *Scanner) Buffer(buf []byte, max int) {
	if s.hasStarted {
		panic("Buffer called after Scan")
	}
	s.space, s.largestSize = buf[:cap(buf)], max
}

func (s *Scanner) Scan() bool {
	s.hasStarted, s.token = true, nil
	for !s.hasEnded && s.token == nil {
		if len(s.waiting) > 0 || s.err != nil {
			s.splitOffToken()
		}
		switch {
		case s.token != nil || s.hasEnded:
		case s.err != nil:
			s.hasEnded = true
		case s.isFull() && len(s.space) >= s.largestSize:
			s.end(ErrTooLong)
		default:
			if s.isFull() {
				s.space = make([]byte, min(max(2*len(s.space), defaultSize), s.largestSize))
			}
			s.refill()
		}
	}
	return s.token != nil
}

func (s *Scanner) splitOffToken() {
	used, token, err := s.split(s.waiting, s.err != nil)
	switch {
	case err == ErrFinalToken:
		s.token, s.hasEnded = token, true
	case err != nil:
		s.end(err)
	case used < 0:
		s.end(ErrNegativeAdvance)
	case used > len(s.waiting):
		s.end(ErrAdvanceTooFar)
	default:
		s.take(used)
		if s.token = token; used > 0 || s.err == nil {
			s.idleTokens = 0
		} else if s.idleTokens++; token != nil && s.idleTokens > patience {
			panic("bufio.Scan: too many empty tokens without progressing")
		}
	}
}

func (s *Scanner) end(err error) {
	if s.hasEnded = true; s.Err() == nil {
		s.err = err
	}
}

func ScanBytes(data []byte, atEOF bool) (advance int, token []byte, err error) {
	if len(data) == 0 {
		return 0, nil, nil
	}
	return 1, data[:1], nil
}

func ScanRunes(data []byte, atEOF bool) (advance int, token []byte, err error) {
	if len(data) == 0 || !atEOF && !utf8.FullRune(data) {
		return 0, nil, nil
	}
	r, size := utf8.DecodeRune(data)
	return size, utf8.AppendRune(nil, r), nil
}

func ScanLines(data []byte, atEOF bool) (advance int, token []byte, err error) {
	end := bytes.IndexByte(data, '\n')
	if end < 0 && (!atEOF || len(data) == 0) {
		return 0, nil, nil
	}
	if end < 0 {
		end = len(data)
	}
	return min(end+1, len(data)), withoutReturn(data[:end]), nil
}

func ScanWords(data []byte, atEOF bool) (advance int, token []byte, err error) {
	start := 0
	for position := 0; position < len(data); {
		r, size := utf8.DecodeRune(data[position:])
		if unicode.IsSpace(r) {
			if start < position {
				return position + size, data[start:position], nil
			}
			start += size
		}
		position += size
	}
	if atEOF && start < len(data) {
		return len(data), data[start:], nil
	}
	return start, nil, nil
}
