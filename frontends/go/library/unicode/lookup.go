package unicode

// The tables in tables.go are strings, which the compiler reads far faster than arrays. Each number in one is written
// as four digits in base 44, with the characters from '0' on. make_unicode_tables.py writes them.
const (
	tableRadix  = 44
	tableDigits = 4
)

func numberAt(table string, position int) rune {
	var number rune
	for i := position * tableDigits; i < (position+1)*tableDigits; i++ {
		number = number*tableRadix + rune(table[i]-'0')
	}
	return number
}

// countAtMost is a binary search. It counts the rows of a sorted table whose first number is at most r.
func countAtMost(table string, rowLength int, r rune) int {
	low, high := 0, len(table)/tableDigits/rowLength
	for low < high {
		if middle := (low + high) / 2; numberAt(table, middle*rowLength) <= r {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

// A class is a table of the codes at which its ranges start and stop, in turn.
func isInClass(class string, r rune) bool { return countAtMost(class, 1, r)%2 == 1 }

// A mapping has rows of first, last, stride and image: every stride'th code from first to last is moved as far as first
// is.
func mapped(mapping string, r rune) rune {
	const rowLength = 4
	row := (countAtMost(mapping, rowLength, r) - 1) * rowLength
	if row < 0 || r > numberAt(mapping, row+1) {
		return r
	}
	offset := r - numberAt(mapping, row)
	if offset%numberAt(mapping, row+2) != 0 {
		return r
	}
	return numberAt(mapping, row+3) + offset
}
