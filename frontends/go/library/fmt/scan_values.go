package fmt

import (
	"errors"
	"io"
	"math"
	"runtime"
	"strconv"
)

// Each function that scans a value gives it, and whether there was one.

var (
	errNoInteger = &errors.errorString{"expected integer"}
	errOverflow  = &errors.errorString{"integer overflow"}
	errBadVerb   = &errors.errorString{"bad verb"}
	errNoBool    = &errors.errorString{"syntax error scanning boolean"}
	errNoQuote   = &errors.errorString{"expected quoted string"}
	errNoHex     = &errors.errorString{"no hex data for %x string"}
	errBadHex    = &errors.errorString{"illegal hex digit"}
)

// token holds the characters of the present value.
var token []byte

// tokenByte is a type of its own, so that the compiler can see which function `keep` may be.
type tokenByte byte

// startKeeping makes acceptAny add to the token. A program that never calls this scans without the heap.
func startKeeping() {
	token = token[:0]
	input.keep = func(b tokenByte) { token = append(token, byte(b)) }
}

func takeIntoToken() { token = append(token, string(rune(advance()))...) }

// acceptAny takes the next character if it is one of these.
func acceptAny(characters string) bool {
	next := peek()
	for i := 0; i < len(characters); i++ {
		if next == character(characters[i]) {
			advance()
			if input.lastAccepted = characters[i]; input.keep != nil {
				input.keep(tokenByte(characters[i]))
			}
			return true
		}
	}
	return false
}

// acceptRun tells whether it took any.
func acceptRun(characters string) bool {
	hasAny := false
	for acceptAny(characters) {
		hasAny = true
	}
	return hasAny
}

// startToken checks the verb, and tells whether a value follows.
func startToken(verbs, kind string) bool {
	for i := 0; i < len(verbs); i++ {
		if input.verb == rune(verbs[i]) {
			return startValue()
		}
	}
	if hasFullMessages {
		if kind == "integer" || kind == "boolean" {
			startValue() // for these two, Go complains of the end of the input first
		}
		failScan(errors.New("bad verb '%" + string(input.verb) + "' for " + kind))
	} else {
		failScan(errBadVerb)
	}
	return false
}

func scanWord(bitSize int, isSigned bool) (int, bool) {
	if hasFullMessages {
		number, ok := scanWide(bitSize, isSigned)
		return int(number), ok
	} else {
		return scanWordDirectly(bitSize, isSigned)
	}
}

// integerDigits takes the start of an integer. It gives the radix and the characters that may follow, and whether the
// start was already a digit. With %v a prefix chooses the radix.
func integerDigits() (radix int, characters string, hasDigit bool) {
	const all = "_0123456789abcdefABCDEF"
	radix, first := 10, 1
	switch input.verb {
	case 'b':
		radix = 2
	case 'o':
		radix = 8
	case 'x', 'X', 'U':
		radix = 16
	case 'v':
		if first, hasDigit = 0, acceptAny("0"); hasDigit {
			radix = 8
			if acceptAny("xX") {
				radix = 16
			} else if acceptAny("bB") {
				radix = 2
			} else {
				acceptAny("oO")
			}
		}
	}
	if radix == 16 {
		return radix, all[first:], hasDigit
	}
	return radix, all[first : 1+radix], hasDigit
}

func failForNoDigit() {
	if peek() == endOfInput {
		failScan(io.EOF)
	}
	failScan(errNoInteger)
}

// For %c the integer is the next character, even if that is a blank.
func scanCharacter() (character, bool) {
	c := advance()
	if c == endOfInput {
		failScan(io.EOF)
	}
	return c, input.err == nil
}

func scanWide(bitSize int, isSigned bool) (int64, bool) {
	if input.verb == 'c' {
		c, ok := scanCharacter()
		if ok && bitSize < 32 && c>>(bitSize-1) != 0 {
			failScan(errors.New("overflow on character value " + string(rune(c))))
		}
		return int64(c), input.err == nil
	}
	if !startToken("vdboxXU", "integer") {
		return 0, false
	}
	if startKeeping(); input.verb == 'U' {
		if advance() != 'U' || advance() != '+' {
			failScan(errors.New("bad unicode format "))
		}
	} else if isSigned {
		acceptAny("+-")
	}
	radix, characters, hasDigit := integerDigits()
	if !acceptRun(characters) && !hasDigit {
		failForNoDigit()
		return 0, false
	}
	if input.verb == 'v' {
		radix = 0
	}
	return parseToken(radix, bitSize, isSigned)
}

func parseToken(radix, bitSize int, isSigned bool) (number int64, ok bool) {
	text, spare := string(token), 64-bitSize
	var err error
	var fits bool
	if isSigned {
		number, err = strconv.ParseInt(text, radix, 64)
		fits = number<<spare>>spare == number
	} else {
		var unsigned uint64
		unsigned, err = strconv.ParseUint(text, radix, 64)
		number, fits = int64(unsigned), unsigned<<spare>>spare == unsigned
	}
	switch {
	case err != nil:
		failScan(err)
	case !fits && isSigned:
		failScan(errors.New("integer overflow on token " + text))
	case !fits:
		failScan(errors.New("unsigned integer overflow on token " + text))
	}
	return number, input.err == nil
}

// scanWordDirectly needs neither the heap nor wide arithmetic.
func scanWordDirectly(bitSize int, isSigned bool) (int, bool) {
	largest, isNegative := ^uint(0)>>(wordBits-bitSize), false
	if input.verb == 'c' {
		c, ok := scanCharacter()
		if ok && c > character(largest>>1) {
			failScan(errOverflow)
		}
		return int(c), input.err == nil
	}
	if !startToken("vdboxX", "integer") {
		return 0, false
	}
	if isSigned {
		largest, isNegative = largest>>1, peek() == '-'
		acceptAny("+-")
	}
	if isNegative {
		largest++
	}
	radix, characters, hasDigit := integerDigits()
	var number uint
	fits, isWellFormed := true, true
	for previous := input.lastAccepted; acceptAny(characters); previous = input.lastAccepted {
		if input.lastAccepted == '_' {
			isWellFormed = isWellFormed && hasDigit && previous != '_'
		} else {
			digit, shifted := uint(strconv.digitValue(input.lastAccepted)), uint(0)
			for i := 0; i < radix; i++ {
				fits = fits && number <= largest-digit-shifted
				shifted += number
			}
			number, hasDigit = shifted+digit, true
		}
	}
	if !hasDigit {
		failForNoDigit()
	} else if !isWellFormed || strconv.digitValue(input.lastAccepted) >= radix { // such as 1__0, 1_ or 0x
		failScan(errNoInteger)
	} else if !fits {
		failScan(errOverflow)
	}
	if isNegative {
		number = -number
	}
	return int(number), input.err == nil
}

// acceptWord takes the letters of a word, in either case, for as long as they match.
func acceptWord(bothCases string) (matched int) {
	for 2*matched < len(bothCases) && acceptAny(bothCases[2*matched:2*matched+2]) {
		matched++
	}
	return matched
}

func scanFloat(bitSize int) (float64, bool) {
	if !startToken("vbeEfFgG", "float"+strconv.Itoa(bitSize)) {
		return 0, false
	}
	if startKeeping(); acceptWord("nNaAnN") < 3 {
		if acceptAny("+-"); acceptWord("iInNfF") < 3 {
			acceptNumeral()
		}
	}
	number, err := parseFloat(string(token), bitSize)
	if err != nil {
		failScan(err)
	}
	return number, input.err == nil
}

// parseFloat also takes a decimal number with a binary exponent, such as 3p-1, since %b prints that.
func parseFloat(text string, bitSize int) (float64, error) {
	letter := 0
	for letter < len(text) && text[letter] != 'p' && text[letter]|0x20 != 'x' {
		letter++
	}
	if letter == len(text) || text[letter] != 'p' {
		return strconv.ParseFloat(text, bitSize)
	}
	number, err := strconv.ParseFloat(text[:letter], bitSize)
	power := 0
	if err == nil {
		power, err = strconv.Atoi(text[letter+1:])
	}
	if err != nil {
		err.(*strconv.NumError).Num = text
	}
	return math.Ldexp(number, power), err
}

func acceptNumeral() {
	const decimal = "0123456789_"
	characters, exponentLetters := decimal, "eEpP"
	if acceptAny("0") && acceptAny("xX") {
		characters, exponentLetters = decimal+"abcdefABCDEF", "pP"
	}
	if acceptRun(characters); acceptAny(".") {
		acceptRun(characters)
	}
	if acceptAny(exponentLetters) {
		acceptAny("+-")
		acceptRun(decimal)
	}
}

// A word may stop after its first letter. What starts with any other character is false.
func scanBool() (bool, bool) {
	if !startToken("vt", "boolean") {
		return false, false
	}
	first, rest := advance(), ""
	if first|0x20 == 't' {
		rest = "rRuUeE"
	} else if first|0x20 == 'f' {
		rest = "aAlLsSeE"
	}
	if matched := acceptWord(rest); matched > 0 && 2*matched < len(rest) {
		failScan(errNoBool)
	}
	return first == '1' || first|0x20 == 't', input.err == nil
}

func scanBytes() ([]byte, bool) {
	text, ok := scanString()
	return []byte(text), ok
}

func scanString() (string, bool) {
	if !startToken("vsqxX", "string") {
		return "", false
	}
	token = token[:0]
	switch input.verb {
	case 'q':
		return scanQuoted()
	case 'x', 'X':
		return scanHexadecimal()
	}
	for peek() != endOfInput && !isSpace(peek()) {
		takeIntoToken()
	}
	return string(token), input.err == nil
}

func scanQuoted() (string, bool) {
	quote := peek()
	if takeIntoToken(); quote != '"' && quote != '`' {
		failScan(errNoQuote)
	}
	for isEscaped, isClosed := false, false; !isClosed; takeIntoToken() {
		if peek() == endOfInput {
			failScan(io.ErrUnexpectedEOF)
			return "", false
		}
		isClosed = peek() == quote && !isEscaped
		isEscaped = peek() == '\\' && quote == '"' && !isEscaped
	}
	if quote == '`' {
		return string(token[1 : len(token)-1]), true
	}
	text, err := strconv.Unquote(string(token))
	if err != nil {
		failScan(err)
	}
	return text, err == nil
}

func scanHexadecimal() (string, bool) {
	isDigit := func(c character) bool { return c >= 0 && c < 0x80 && strconv.digitValue(byte(c)) < 16 }
	for isDigit(peek()) {
		high, low := advance(), advance()
		if low == endOfInput {
			failScan(io.ErrUnexpectedEOF)
		} else if !isDigit(low) {
			failScan(errBadHex)
		}
		token = append(token, byte(strconv.digitValue(byte(high))<<4|strconv.digitValue(byte(low))))
	}
	if len(token) == 0 {
		failScan(errNoHex)
	}
	return runtime.stringOfBytes(token), input.err == nil
}
