// error: 5:8 7:9 10:12 11:2
// message: not in this subset
package main

import "reflect"

func top[T any](list []T) T { return list[0] }

func main() {
	c := make(chan int)
	go func() { c <- 1 }()
	println(<-c, reflect.TypeOf(top([]int{1})))
}
