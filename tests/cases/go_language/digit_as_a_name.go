// error: 4:5
package main

var ۶ = 1

func main() {}
