package runtime

// A map is a hash table with separate chaining. The entries lie in one array, and keep their numbers in it when it
// grows. So a `range` loop can go through the numbers, whatever its body does to the map. Comparing keys is left to the
// functions that the compiler makes for each type of map (translate/maps.cpp).

// The compiler knows the first three fields.
type hashMap struct {
	count      int
	used       int // the entries from this number on have never held a key
	entries    address
	capacity   int     // 0 or a power of two; there are as many chains as entries
	chains     address // the first entry of each
	free       uintptr // the first of the entries whose keys were deleted
	firstInUse int     // no entry before this number holds a key
	entrySize  int
	pointerMap uintptr
}

// The key and the value follow this.
type entry struct {
	hash int     // never negative while the entry is in use
	next uintptr // in its chain, or among the free entries
}

const deleted = -1

func entryAt(place uintptr) *entry { return (*entry)(address(place)) }

func makeMap(entrySize int, pointerMap uintptr) *hashMap {
	return &hashMap{entrySize: entrySize, pointerMap: pointerMap}
}

func (m *hashMap) placeOfEntry(number int) uintptr {
	return uintptr(m.entries) + uintptr(number*m.entrySize)
}

func (m *hashMap) chainOf(hash int) *uintptr {
	return wordAt(uintptr(m.chains) + uintptr(hash&(m.capacity-1))*wordSize)
}

func firstInChain(m *hashMap, hash int) uintptr {
	if m.count == 0 {
		return 0
	}
	return *m.chainOf(hash)
}

func (m *hashMap) link(place uintptr, hash int) {
	chain := m.chainOf(hash)
	*entryAt(place) = entry{hash, *chain}
	*chain = place
}

// addEntry gives an entry whose key and value are zeros.
func addEntry(m *hashMap, hash int) address {
	place := m.free
	if place != 0 {
		m.free = entryAt(place).next
		m.firstInUse = min(m.firstInUse, int(place-uintptr(m.entries))/m.entrySize)
	} else {
		if m.used == m.capacity {
			m.grow()
		}
		place = m.placeOfEntry(m.used)
		m.used++
	}
	m.count++
	m.link(place, hash)
	return address(place)
}

// grow is called only when every entry is in use.
func (m *hashMap) grow() {
	capacity := max(4, 2*m.capacity)
	m.entries = growSlice(m.entries, m.used, capacity, m.entrySize, m.pointerMap)
	m.chains = nil // so that the collector can have the old ones
	m.chains = allocateZeros(capacity*wordSize, 0)
	m.capacity = capacity
	for number := 0; number < m.used; number++ {
		place := m.placeOfEntry(number)
		m.link(place, entryAt(place).hash)
	}
}

// removeEntry takes the result of a search, which may be nil.
func removeEntry(m *hashMap, place uintptr) {
	if place == 0 {
		return
	}
	link := m.chainOf(entryAt(place).hash)
	for *link != place {
		link = &entryAt(*link).next
	}
	*link = entryAt(place).next
	clearMemory(address(place), m.entrySize)
	*entryAt(place) = entry{deleted, m.free}
	m.free = place
	m.count--
}

func clearMap(m *hashMap) {
	if m != nil {
		*m = hashMap{entrySize: m.entrySize, pointerMap: m.pointerMap}
	}
}

func entriesUsed(m *hashMap) int {
	if m == nil {
		return 0
	}
	return m.used
}

// nextEntry gives the first entry in use from a number on, and the number after it. It gives nil at the limit.
func nextEntry(m *hashMap, from, limit int) (address, int) {
	if m == nil {
		return nil, 0
	}
	for number := max(from, m.firstInUse); number < limit && number < m.used; number++ {
		if place := m.placeOfEntry(number); entryAt(place).hash != deleted {
			return address(place), number + 1
		}
		if number == m.firstInUse {
			m.firstInUse++
		}
	}
	return nil, 0
}
