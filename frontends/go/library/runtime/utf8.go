package runtime

// UTF-8 (RFC 3629). A code point takes one to four bytes, and its bits are spread over them like this:
//
//	0xxxxxxx     110xxxxx 10xxxxxx     1110xxxx 10xxxxxx 10xxxxxx     11110xxx 10xxxxxx 10xxxxxx 10xxxxxx

const replacementCharacter = '\uFFFD'

// The surrogates, from D800 to DFFF, are kept for UTF-16.
func isCodePoint(r rune) bool { return uint32(r) <= 0x10FFFF && r&^0x7FF != 0xD800 }

// runeLength counts what is no code point as the replacement character.
func runeLength(r rune) int {
	switch {
	case uint32(r) < 0x80:
		return 1
	case uint32(r) < 0x800:
		return 2
	case r > 0xFFFF && r <= 0x10FFFF:
		return 4
	}
	return 3
}

// lengthOfSequence goes by the first byte. It is 1 for a byte that cannot start a sequence.
func lengthOfSequence(first byte) int {
	switch {
	case first < 0xC2 || first > 0xF4:
		return 1
	case first < 0xE0:
		return 2
	case first < 0xF0:
		return 3
	}
	return 4
}

func isContinuation(b byte) bool { return b&0xC0 == 0x80 }

// encodeRune needs room for runeLength(r) bytes, and gives that number.
func encodeRune(to []byte, r rune) int {
	if !isCodePoint(r) {
		r = replacementCharacter
	}
	length := runeLength(r)
	var prefix byte
	for i := length - 1; i > 0; i-- {
		to[i] = 0x80 | byte(r)&0x3F
		r >>= 6
		prefix = prefix>>1 | 0xC0
	}
	to[0] = prefix | byte(r)
	return length
}

// decodeRune gives the rune at a position within s, and its length. A byte that is not part of a valid sequence counts
// as the replacement character.
func decodeRune(s string, position int) (rune, int) {
	first := s[position]
	if first < 0x80 {
		return rune(first), 1
	}
	length := lengthOfSequence(first)
	if length == 1 || length > len(s)-position {
		return replacementCharacter, 1
	}
	r := rune(first & (0x7F >> length))
	for i := 1; i < length; i++ {
		if !isContinuation(s[position+i]) {
			return replacementCharacter, 1
		}
		r = r<<6 | rune(s[position+i]&0x3F)
	}
	if !isCodePoint(r) || runeLength(r) != length {
		return replacementCharacter, 1
	}
	return r, length
}

func countRunes(s string) int {
	count := 0
	for range s {
		count++
	}
	return count
}
