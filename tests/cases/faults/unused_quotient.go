// A division by zero faults even when nothing uses its result.
// fault: division by zero
// expect: 1
var zero int
var unused int
print(1)
unused = 1 / zero
print(2)
