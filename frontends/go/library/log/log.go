// Package log prints lines with a prefix and the time of the simulated clock, to standard error unless it is told
// otherwise.
package log

import (
	"fmt"
	"io"
	"os"
	"strconv"
	"time"
)

// The flags say what stands before a message. A program does not know its own lines, so Lshortfile and Llongfile are
// left out.
const (
	Ldate         = 1
	Ltime         = 2
	Lmicroseconds = 4
	LUTC          = 32
	Lmsgprefix    = 64
	LstdFlags     = Ldate | Ltime
)

type Logger struct {
	out    io.Writer // nil stands for standard error
	prefix string
	flags  int
}

var standard = &Logger{flags: LstdFlags}

func New(out io.Writer, prefix string, flag int) *Logger { return &Logger{out, prefix, flag} }

func Default() *Logger { return standard }

func (l *Logger) Flags() int              { return l.flags }
func (l *Logger) Prefix() string          { return l.prefix }
func (l *Logger) SetFlags(flag int)       { l.flags = flag }
func (l *Logger) SetPrefix(prefix string) { l.prefix = prefix }
func (l *Logger) SetOutput(w io.Writer)   { l.out = w }

func (l *Logger) Writer() io.Writer {
	if l.out == nil {
		return os.Stderr
	}
	return l.out
}

func (l *Logger) timeStamp() string {
	now, stamp := time.Now(), ""
	if l.flags&Ldate != 0 {
		year, month, day := now.Date()
		stamp = time.padded(year, 4) + "/" + time.padded(int(month), 2) + "/" + time.padded(day, 2) + " "
	}
	if l.flags&Lmicroseconds != 0 {
		// The number is too large for an int of 16 bits. The 1 in front keeps its zeros.
		microseconds := strconv.FormatInt(1e6+now.UnixMicro()%1e6, 10)[1:]
		return stamp + now.clockText() + "." + microseconds + " "
	}
	if l.flags&Ltime != 0 {
		return stamp + now.clockText() + " "
	}
	return stamp
}

func (l *Logger) Output(calldepth int, s string) error {
	if len(s) == 0 || s[len(s)-1] != '\n' {
		s += "\n"
	}
	heading := l.prefix + l.timeStamp()
	if l.flags&Lmsgprefix != 0 {
		heading = l.timeStamp() + l.prefix
	}
	_, err := l.Writer().Write([]byte(heading + s))
	return err
}

func (l *Logger) exitWith(message string) {
	l.Output(0, message)
	os.Exit(1)
}

func (l *Logger) panicWith(message string) {
	l.Output(0, message)
	panic(message)
}

func (l *Logger) Print(v ...any)                 { l.Output(0, fmt.Sprint(v...)) }
func (l *Logger) Println(v ...any)               { l.Output(0, fmt.Sprintln(v...)) }
func (l *Logger) Printf(format string, v ...any) { l.Output(0, fmt.Sprintf(format, v...)) }
func (l *Logger) Fatal(v ...any)                 { l.exitWith(fmt.Sprint(v...)) }
func (l *Logger) Fatalln(v ...any)               { l.exitWith(fmt.Sprintln(v...)) }
func (l *Logger) Fatalf(format string, v ...any) { l.exitWith(fmt.Sprintf(format, v...)) }
func (l *Logger) Panic(v ...any)                 { l.panicWith(fmt.Sprint(v...)) }
func (l *Logger) Panicln(v ...any)               { l.panicWith(fmt.Sprintln(v...)) }
func (l *Logger) Panicf(format string, v ...any) { l.panicWith(fmt.Sprintf(format, v...)) }

func Flags() int                     { return standard.flags }
func Prefix() string                 { return standard.prefix }
func Writer() io.Writer              { return standard.Writer() }
func SetFlags(flag int)              { standard.flags = flag }
func SetPrefix(prefix string)        { standard.prefix = prefix }
func SetOutput(w io.Writer)          { standard.out = w }
func Print(v ...any)                 { standard.Print(v...) }
func Println(v ...any)               { standard.Println(v...) }
func Printf(format string, v ...any) { standard.Printf(format, v...) }
func Fatal(v ...any)                 { standard.Fatal(v...) }
func Fatalln(v ...any)               { standard.Fatalln(v...) }
func Fatalf(format string, v ...any) { standard.Fatalf(format, v...) }
func Panic(v ...any)                 { standard.Panic(v...) }
func Panicln(v ...any)               { standard.Panicln(v...) }
func Panicf(format string, v ...any) { standard.Panicf(format, v...) }
