// Covers the functions of io, bufio.Scanner with each way to split, and the errors of the standard streams.
package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
)

// dribble gives one byte at a time, and then its error.
type dribble struct {
	text string
	err  error
}

func (d *dribble) Read(p []byte) (int, error) {
	if d.text == "" {
		return 0, d.err
	}
	n := copy(p, d.text[:1])
	d.text = d.text[n:]
	return n, nil
}

func atCommas(data []byte, atEOF bool) (int, []byte, error) {
	switch comma := bytes.IndexByte(data, ','); {
	case bytes.HasPrefix(data, []byte("bad")):
		return 0, nil, errors.New("bad token")
	case comma >= 0:
		return comma + 1, data[:comma], nil
	case atEOF:
		return 0, data, bufio.ErrFinalToken
	}
	return 0, nil, nil
}

func showTokens(source io.Reader, split bufio.SplitFunc) {
	scanner := bufio.NewScanner(source)
	scanner.Buffer(make([]byte, 2), 12)
	scanner.Split(split)
	for scanner.Scan() {
		fmt.Printf("%q ", scanner.Text())
	}
	fmt.Println(scanner.Err())
}

func main() {
	broken := errors.New("broken")
	for _, text := range []string{
		"", "\n", "a", "a\r\nb\n\nc\r", "  two\u00a0é \n", "1,,2,", "1,bad,2", "\xff世\xe4",
		"short\nfar-too-long-a-line\nx",
	} {
		sources := []func() io.Reader{
			func() io.Reader { return strings.NewReader(text) },
			func() io.Reader { return &dribble{text, io.EOF} },
			func() io.Reader { return &dribble{text, broken} },
			func() io.Reader { return io.LimitReader(bytes.NewBufferString(text), 3) },
			func() io.Reader {
				return io.MultiReader(strings.NewReader(text), io.MultiReader(), &dribble{"+", io.EOF})
			},
			func() io.Reader { return bufio.NewReader(io.NopCloser(strings.NewReader(text))) },
		}
		for _, open := range sources {
			for _, split := range []bufio.SplitFunc{
				bufio.ScanLines, bufio.ScanWords, bufio.ScanRunes, bufio.ScanBytes, atCommas,
			} {
				showTokens(open(), split)
			}
			var first, second bytes.Buffer
			fmt.Println(io.ReadAll(io.TeeReader(open(), &first)))
			fmt.Println(io.ReadFull(open(), make([]byte, 4)))
			fmt.Println(io.ReadAtLeast(open(), make([]byte, 4), 2))
			fmt.Println(io.Copy(io.MultiWriter(&first, &second), open()))
			fmt.Println(io.CopyN(&second, open(), 2))
			fmt.Println(io.Copy(io.Discard, open()))
			fmt.Printf("%q %q\n", &first, &second)
		}
	}
	showTokens(&dribble{"", nil}, bufio.ScanLines)
	func() {
		defer func() { fmt.Println(recover()) }()
		showTokens(strings.NewReader(""), func([]byte, bool) (int, []byte, error) { return 0, []byte{}, nil })
	}()
	fmt.Println(io.ReadAtLeast(os.Stdin, nil, 1))

	reader := strings.NewReader("0123456789")
	for _, whence := range []int{io.SeekStart, io.SeekCurrent, io.SeekEnd, 3} {
		for _, offset := range []int64{2, -3} {
			fmt.Println(reader.Seek(offset, whence))
			fmt.Println(reader.ReadByte())
			fmt.Println(reader.Len())
			fmt.Println(reader.ReadAt(make([]byte, 7), offset*int64(whence)))
		}
	}

	out := bufio.NewWriter(os.Stdout)
	fmt.Fprintln(out, "second")
	fmt.Println(io.WriteString(os.Stdout, "first\n"))
	fmt.Println(out.Flush(), out.Size(), os.Stdout.Name(), os.Stderr.Fd(), len(os.Args))
	fmt.Println(os.Stdin.Close())
	_, err := os.Stdin.Read(make([]byte, 1))
	fmt.Println(err, errors.Is(err, os.ErrClosed), os.Stdin.Close())
}
