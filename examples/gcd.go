// Euclid's algorithm: replace the pair by the smaller number and the remainder until nothing remains.
var larger int
var smaller int
larger = 1155
smaller = 240

for smaller != 0 {
	var remainder int
	remainder = larger - larger/smaller*smaller
	larger = smaller
	smaller = remainder
}
print(larger)
