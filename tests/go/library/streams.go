// Covers bufio.Reader, bufio.Writer, bytes.Buffer and the two Readers in memory, by random sequences of their methods.
package main

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"strings"
)

// The sequences for each type are 2000 divided by this.
const stride = 50

const sample = "one\r\ntwo é世\n\na line of more than 16\rbytes, by far\r\n\xffend"

var state uint32 = 1

// random is a linear congruential generator.
func random(limit int) int {
	state = state*1664525 + 1013904223
	return int(state>>17) % limit
}

func show(label string, results ...any) { fmt.Printf("%s%q ", label, fmt.Sprint(results)) }

func all(results ...any) string { return fmt.Sprint(results) }

// trickle gives a few bytes at a time.
type trickle struct{ io.Reader }

func (t trickle) Read(p []byte) (int, error) {
	if len(p) > 7 {
		p = p[:7]
	}
	return t.Reader.Read(p)
}

// narrator shows each piece that it is given, and fails when its room is used up.
type narrator struct{ room int }

func (n *narrator) Write(p []byte) (int, error) {
	fmt.Printf("<%q>", p)
	if n.room -= len(p); n.room < 0 {
		return len(p) / 2, io.ErrClosedPipe
	}
	return len(p), nil
}

type scanner interface {
	io.Reader
	io.ByteScanner
	io.RuneScanner
}

func useScanner(r scanner) {
	switch random(6) {
	case 0:
		room := make([]byte, random(20))
		n, err := r.Read(room)
		show("Read", len(room), room[:n], err)
	case 1:
		show("ReadByte", all(r.ReadByte()))
	case 2, 3:
		show("ReadRune", all(r.ReadRune()))
	case 4:
		show("UnreadByte", r.UnreadByte())
	case 5:
		show("UnreadRune", r.UnreadRune())
	}
}

func useReader(r *bufio.Reader) {
	switch random(12) {
	case 0:
		show("Peek", all(r.Peek(random(20)-1)))
	case 1:
		show("Discard", all(r.Discard(random(9))))
	case 2:
		show("ReadString", all(r.ReadString('\n')))
	case 3:
		show("ReadLine", all(r.ReadLine()))
	case 4:
		show("ReadSlice", all(r.ReadSlice(' ')))
	default:
		useScanner(r)
	}
}

func useBuffer(b *bytes.Buffer) {
	switch random(14) {
	case 0:
		show("WriteString", all(b.WriteString(sample[:random(9)])))
	case 1:
		show("WriteRune", all(b.WriteRune('é')), b.WriteByte('!'))
	case 2:
		show("Next", b.Next(random(9)))
	case 3:
		show("ReadBytes", all(b.ReadBytes('\n')))
	case 4:
		b.Truncate(random(b.Len() + 1))
		show("Truncate", b.Bytes())
	case 5:
		show("WriteTo", all(b.WriteTo(&narrator{20})))
	default:
		useScanner(b)
	}
}

func useWriter(w *bufio.Writer) {
	switch random(6) {
	case 0:
		show("Write", all(w.Write([]byte(sample[:random(24)]))))
	case 1, 2:
		show("WriteString", all(w.WriteString(sample[:random(24)])))
	case 3:
		show("WriteByte", w.WriteByte('!'))
	case 4:
		show("WriteRune", all(w.WriteRune([]rune("a世")[random(2)])))
	case 5:
		show("Flush", w.Flush(), w.Buffered(), w.Available())
	}
}

func repeat(step func()) {
	for i := 0; i < 12; i++ {
		step()
	}
	fmt.Println()
}

func main() {
	for round := 0; round < 2000/stride; round++ {
		text := sample[random(len(sample)):]
		whole := bufio.NewReaderSize(strings.NewReader(text), 16)
		repeat(func() { useReader(whole) })
		slow := bufio.NewReaderSize(trickle{strings.NewReader(text)}, 16)
		repeat(func() { useReader(slow) })
		buffer := bytes.NewBufferString(text)
		repeat(func() { useBuffer(buffer) })
		ofString, ofBytes := strings.NewReader(text), bytes.NewReader([]byte(text))
		repeat(func() { useScanner(ofString) })
		repeat(func() { useScanner(ofBytes) })
		writer := bufio.NewWriterSize(&narrator{60}, 8)
		repeat(func() { useWriter(writer) })
	}
}
