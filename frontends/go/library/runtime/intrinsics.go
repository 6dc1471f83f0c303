// Package runtime is what the translation of the language rests on. Its indexes, pointers and divisors are not checked.
//
// The functions in this file have no body, since the compiler makes their code (translate/intrinsics.cpp).
package runtime

// What the machine does.

func readByte() int // -1 at the end of the input
func writeOutput(b byte)
func writeError(b byte)
func writeFault(b byte) // adds to the message that fault gives
func fault()
func outOfMemory()
func exit(status int)
func ticks() int // of the simulated clock; the count wraps round
func heapStart() uintptr
func heapEnd() uintptr

// What the compiler knows. An `if` on one of the four questions is settled while compiling.

func hasDefers() bool
func canRecover() bool
func collectsAlways() bool

// mayUse tells whether any of the program's formats has one of these verbs or flags. '!' stands for a verb that may not
// suit its operand.
func mayUse(characters string) bool
func arguments() []string

// fail raises a run-time error. The message is a constant.
func fail(message string)

// markGlobals calls mark or markRange for the pointers in all global variables.
func markGlobals()

// Other views of the same bits.

func bitsOfFloat(x float64) int64
func floatOfBits(bits int64) float64
func bitsOfFloat32(x float32) uint32
func floatOfBits32(bits uint32) float32
func dataOfString(s string) address
func dataOfBytes(b []byte) address
func makeString(data address, length int) string

// What depends on the type that an interface holds. For a type that they do not suit, the results are zeros.

func typeName(value any) string
func isString(value any) bool
func isComparable(value any) bool
func pointerIn(value any) (pointer uintptr, ok bool)
func integerIn(value any) (number int, ok bool)
func elementsIn(slice any) (data address, length, elementSize int, ok bool)

// storeThrough does `*target = value`, if target is a pointer to a type that can hold the value.
func storeThrough(target, value any) bool

// printBasic prints a number, a bool or a string, in the form that a panic's message has.
func printBasic(value any) bool
