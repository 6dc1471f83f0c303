// Halves an even number and turns an odd one into 3n + 1, from 27 down to 1. Prints the steps and the highest value.
var n int
var steps int
var peak int
n = 27

for n != 1 {
	if n/2*2 == n {
		n = n / 2
	} else {
		n = 3*n + 1
	}
	if n > peak {
		peak = n
	}
	steps = steps + 1
}
print(steps)
print(peak)
