package fmt

import "runtime"

// formatAny calls the function that the compiler has made for the type in the interface.
func formatAny(value any)

// The name is that of the interface type. It shows only for a nil within something else.
func formatInterface(value any, typeName string) {
	switch {
	case value != nil:
		formatAny(value)
	case current.depth > 0 && wantsGoSyntax():
		putNilOf(typeName)
	case current.depth > 0:
		putString("<nil>")
	case runtime.mayUse("!") && current.verb != 'v':
		openComplaint(current.verb)
		putString("<nil>)")
	default:
		putPadded("<nil>")
	}
}

func nameOfType(value any) string {
	if value == nil {
		return "<nil>"
	}
	return runtime.typeName(value)
}

func putNilOf(typeName string) {
	putString(typeName)
	putString("(nil)")
}

func separate(position int) {
	if position > 0 {
		if wantsGoSyntax() {
			put(',')
		}
		put(' ')
	}
}

// openStruct gives what closeStruct has to restore.
func openStruct(typeName string) (wasHidden bool) {
	if wantsGoSyntax() {
		putString(typeName)
	}
	put('{')
	current.depth++
	return current.isHidden
}

func startField(position int, name string, isHidden bool) {
	separate(position)
	if runtime.mayUse("+#") && has(fieldNamesFlag|goSyntaxFlag) {
		putString(name)
		put(':')
	}
	current.isHidden = isHidden
}

func closeStruct(wasHidden bool) {
	current.depth--
	current.isHidden = wasHidden
	put('}')
}

// openList and openMap tell whether elements and a call of closeList are to follow.
func openList(typeName string, isNil bool) bool {
	if runtime.mayUse("#") && current.depth == 0 && typeName == "[]uint8" && current.verb != 'w' {
		typeName = "[]byte"
	}
	return openElements(typeName, isNil, "[")
}

func openMap(typeName string, isNil bool) bool { return openElements(typeName, isNil, "map[") }

func openElements(typeName string, isNil bool, opening string) bool {
	if wantsGoSyntax() {
		if isNil {
			putNilOf(typeName)
			return false
		}
		putString(typeName)
		opening = "{"
	}
	putString(opening)
	current.depth++
	return true
}

func closeList() {
	current.depth--
	if wantsGoSyntax() {
		put('}')
	} else {
		put(']')
	}
}

// The verb that openPointer has complained of. Complaints do not nest, so one is enough.
var verbOfPointer rune

// How openPointer goes on.
const (
	showsAddress = iota
	showsTarget
	showsTargetInComplaint
)

// Only an operand itself is followed, so that printing ends even if the data has a cycle. A pointer further in shows as
// its address, unless the verb does not suit that.
func openPointer(pointer uintptr, typeName string) int {
	way := showsTarget
	if runtime.mayUse("!") && pointer != 0 && current.depth > 0 && !isVerbAmong("vpbodxX") {
		verbOfPointer = startComplaintUnlessAmong("", typeName)
		way = showsTargetInComplaint
	} else if pointer == 0 || current.depth > 0 {
		formatPointer(pointer, typeName)
		return showsAddress
	}
	put('&')
	current.depth++
	return way
}

func closePointer(way int) {
	current.depth--
	if way == showsTargetInComplaint {
		finishComplaint(verbOfPointer)
	}
}

// sortedEntries is a merge sort from the bottom up, of the entries of a map.
func sortedEntries(m *runtime.hashMap, order func(first, second address) int) []address {
	var entries []address
	for entry, next := runtime.nextEntry(m, 0, runtime.maxInt); entry != nil; {
		entries = append(entries, entry)
		entry, next = runtime.nextEntry(m, next, runtime.maxInt)
	}
	merged := make([]address, len(entries))
	for width := 1; width < len(entries); width *= 2 {
		for start := 0; start < len(entries); start += 2 * width {
			middle, end := min(start+width, len(entries)), min(start+2*width, len(entries))
			for left, right, to := start, middle, start; to < end; to++ {
				if right == end || left < middle && order(entries[left], entries[right]) <= 0 {
					merged[to], left = entries[left], left+1
				} else {
					merged[to], right = entries[right], right+1
				}
			}
		}
		entries, merged = merged, entries
	}
	return entries
}
