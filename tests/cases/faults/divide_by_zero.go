// Output before a fault is kept, and nothing comes after it.
// fault: division by zero
// expect: 4 6 12
var n int
n = 3
for n > -3 {
	print(12 / n)
	n = n - 1
}
