// Division by a constant truncates towards zero, whatever the optimiser turns it into.
// flags: -b 16
// expect: -32768 -32768 -16384 16384 -4096 -3276 -21845 21845 -10922 10922 -2730 -2184 -10922 10922 -5461 5461
// expect: -1365 -1092 1 -1 0 0 0 0 10924 -10924 5462 -5462 1365 1092 21847 -21847 10923 -10923 2730 2184
var x int
var turns int
x = -32767 - 1
for turns < 6 {
	print(x / 1)
	print(x / -1)
	print(x / 2)
	print(x / -2)
	print(x / 8)
	print(x / 10)
	x = x + 10923
	turns = turns + 1
}
