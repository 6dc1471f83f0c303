// error: 7:2
// message: 'for condition { ... }'
package main

func main() {
	i := 0
	while i < 3 {
		i++
	}
}
