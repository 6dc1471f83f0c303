// Needs Go 1.22
// expect: 0 1 2 0 1 2
package main

func main() {
	var readers []func() int
	for i := 0; i < 3; i++ {
		readers = append(readers, func() int { return i })
	}
	for i := range 3 {
		readers = append(readers, func() int { return i })
	}
	for _, read := range readers {
		println(read())
	}
}
