package io

// These readers and writers are made from others.

// LimitedReader reads at most N more bytes from R.
type LimitedReader struct {
	R Reader
	N int64
}

func LimitReader(r Reader, n int64) Reader { return &LimitedReader{r, n} }

func (l *LimitedReader) Read(p []byte) (int, error) {
	if l.N <= 0 {
		return 0, EOF
	}
	count, err := l.R.Read(p[:min(int64(len(p)), l.N)])
	l.N -= int64(count)
	return count, err
}

type multiWriter struct{ writers []Writer }

func MultiWriter(writers ...Writer) Writer { return &multiWriter{append([]Writer{}, writers...)} }

func (m *multiWriter) Write(p []byte) (int, error) {
	for _, each := range m.writers {
		if count, err := writeWhole(each, p); err != nil {
			return count, err
		}
	}
	return len(p), nil
}

type multiReader struct{ readers []Reader }

func MultiReader(readers ...Reader) Reader { return &multiReader{append([]Reader{}, readers...)} }

func (m *multiReader) Read(p []byte) (int, error) {
	for len(m.readers) > 0 {
		count, err := m.readers[0].Read(p)
		if err != EOF {
			return count, err
		}
		if m.readers = m.readers[1:]; count > 0 && len(m.readers) > 0 {
			return count, nil
		} else if count > 0 {
			return count, EOF
		}
	}
	return 0, EOF
}

type teeReader struct {
	source Reader
	copy   Writer
}

// TeeReader writes to w whatever is read from r.
func TeeReader(r Reader, w Writer) Reader { return &teeReader{r, w} }

func (t *teeReader) Read(p []byte) (int, error) {
	count, err := t.source.Read(p)
	if count > 0 {
		if written, failure := t.copy.Write(p[:count]); failure != nil {
			return written, failure
		}
	}
	return count, err
}

type nopCloser struct{ Reader }

func NopCloser(r Reader) ReadCloser { return nopCloser{r} }

func (nopCloser) Close() error { return nil }
