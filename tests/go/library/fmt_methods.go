// Covers how fmt uses String, Error, GoString and Format, and how it shows nested, embedded and unexported parts.
package main

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"strings"
	"time"
)

type (
	colour   int
	node     struct{ id int }
	both     struct{}
	source   string
	spy      struct{}
	faulty   struct{ reason any }
	nested   struct{ n int }
	chatty   struct{}
	embedder struct {
		colour
		Size int
	}
	plain struct{ X, y int }
	outer struct {
		plain
		*node
		Shown  colour
		hidden colour
		Any    any
		any    any
		Err    error
		List   []colour
		Table  map[colour]source
		Func   func(int) string
		Bytes  []byte
	}
	letter byte
	key    struct {
		A string
		B int
	}
)

func (c colour) String() string   { return [...]string{"red", "green"}[c] }
func (n *node) String() string    { return fmt.Sprint("node", n.id) }
func (both) String() string       { return "as Stringer" }
func (both) Error() string        { return "as error" }
func (s source) GoString() string { return "source(" + string(s) + ")" }
func (f faulty) String() string   { panic(f.reason) }
func (l letter) String() string   { return "L" }

func (n nested) String() string {
	if n.n == 0 {
		return "."
	}
	return fmt.Sprintf("(%3v|%d)", nested{n.n - 1}, n.n)
}

func (chatty) String() string {
	fmt.Println("inside")
	return "chatty"
}

func (spy) Format(f fmt.State, verb rune) {
	width, hasWidth := f.Width()
	precision, hasPrecision := f.Precision()
	fmt.Fprintf(f, "%c", verb)
	if hasWidth {
		fmt.Fprint(f, " width ", width)
	}
	if hasPrecision {
		fmt.Fprint(f, " precision ", precision)
	}
	for _, flag := range "+-# 0" {
		if f.Flag(int(flag)) {
			f.Write([]byte{byte(flag)})
		}
	}
}

func main() {
	values := []any{
		colour(1), colour(5), node{1}, &node{2}, (*node)(nil), []*node{{3}, nil}[1:], (*colour)(nil), both{}, &both{},
		source("s"), []source{"t"}, spy{}, []spy{{}, {}}, struct{ S, s spy }{}, faulty{"why"}, []any{faulty{7}, 1},
		faulty{both{}}, nested{2}, embedder{1, 2}, outer{},
		&outer{plain{1, 2}, nil, 1, 1, colour(0), colour(0), both{}, []colour{0},
			map[colour]source{1: "a"}, nil, []byte("k")},
		struct {
			plain
			Shown, hidden colour
			Any, any      any
			Err           error
			Bytes, bytes  []byte
			Array         [2]byte
		}{Any: colour(1), any: colour(1), Bytes: []byte("a"), bytes: []byte("b")},
		[]letter{65}, letter(66), map[key]int{{"b", 1}: 1, {"a", 2}: 2, {"a", 1}: 3}, map[bool]int{true: 1, false: 0},
		map[float64]int{2: 1, math.Inf(-1): 2, math.NaN(): 3}, map[[2]int]int{{2, 1}: 1, {1, 2}: 2}, &map[int]int{1: 2},
		map[any]int{3: 1, 1: 2, nil: 0}, map[uint8][]int{200: nil, 1: {1}}, &[1]key{}, time.Second, time.March,
		struct {
			A int `json:"a"`
		}{}, []interface{ String() string }{nil}, []fmt.Stringer{colour(0)}, []func(...int) (a, b int){nil},
	}
	for i, value := range values {
		for _, format := range []string{
			"%v", "%+v", "%#v", "%s", "%d", "%q", "%x", "%-7.2v", "%+#07v", "% X", "%t", "%T",
		} {
			fmt.Println(i, format, fmt.Sprintf(format, value))
		}
	}
	fmt.Println("before", chatty{}, "after")
	fmt.Printf("before %v after\n", chatty{})
	fmt.Print(1, 2, "a", 3, source("b"), 4, colour(0), colour(1), nil, nil, "\n")
	fmt.Print([]any{1, 2, "a", 3, source("b"), 4, colour(0), colour(1), nil, nil, "\n"}...)
	fmt.Println(fmt.Println())
	fmt.Println(fmt.Printf("%5s|", "é"))
	fmt.Println(fmt.Fprint(os.Stdout, "a", 1))
	fmt.Printf("%s %s %s\n", fmt.Append(nil, 1, 2), fmt.Appendf([]byte("a"), "%d", 1), fmt.Appendln(nil, "x", 1))
	var builder strings.Builder
	var buffer bytes.Buffer
	fmt.Fprintf(&builder, "%v", nested{1})
	fmt.Fprintln(&buffer, &builder, 2)
	fmt.Printf("%v %q %T %T %v\n", &builder, &buffer, builder, &buffer, buffer)
	number := 1
	fmt.Println(fmt.Sprintf("%p", &number) == fmt.Sprint(&number), fmt.Sprintf("%#v", &number)[:9])
}
