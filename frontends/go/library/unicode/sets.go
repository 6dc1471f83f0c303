package unicode

// RangeTable is a set of runes. Unlike Go's it does not show its ranges, so a program cannot make one of its own.
type RangeTable struct{ contains func(rune) bool }

// The general categories have a short name, and most have a long one too. Each pair is one table.
var (
	upperTable, lowerTable, titleTable   = RangeTable{IsUpper}, RangeTable{IsLower}, RangeTable{IsTitle}
	letterTable, digitTable, numberTable = RangeTable{IsLetter}, RangeTable{IsDigit}, RangeTable{IsNumber}
	markTable, punctTable, symbolTable   = RangeTable{IsMark}, RangeTable{IsPunct}, RangeTable{IsSymbol}
	separatorTable                       = RangeTable{isSeparator}

	Lu, Upper = &upperTable, &upperTable
	Ll, Lower = &lowerTable, &lowerTable
	Lt, Title = &titleTable, &titleTable
	L, Letter = &letterTable, &letterTable
	Nd, Digit = &digitTable, &digitTable
	N, Number = &numberTable, &numberTable
	M, Mark   = &markTable, &markTable
	P, Punct  = &punctTable, &punctTable
	S, Symbol = &symbolTable, &symbolTable
	Z, Space  = &separatorTable, &separatorTable

	Cc              = &RangeTable{IsControl}
	Zs              = &RangeTable{isBlank}
	White_Space     = &RangeTable{IsSpace}
	ASCII_Hex_Digit = &RangeTable{isHexDigit}
)

func isBlank(r rune) bool     { return isInClass(blanks, r) }
func isSeparator(r rune) bool { return IsSpace(r) && !IsControl(r) }
func isHexDigit(r rune) bool  { return isBetween(r, '0', '9') || isBetween(r|0x20, 'a', 'f') }

func Is(rangeTab *RangeTable, r rune) bool { return rangeTab.contains(r) }

func In(r rune, ranges ...*RangeTable) bool { return IsOneOf(ranges, r) }

func IsOneOf(ranges []*RangeTable, r rune) bool {
	for _, table := range ranges {
		if Is(table, r) {
			return true
		}
	}
	return false
}
