package runtime

// Multiplicative hashing (Knuth). The factor is the fraction of the golden ratio, in as many bits as a word has.
const goldenRatio = 0x9E3779B97F4A7C15>>(64-wordBits) | 1

// A product carries each bit only upwards, so the upper half is folded back into the lower.
func hashWord(seed, word uint) uint {
	product := (seed + word) * goldenRatio
	return product ^ product>>(wordBits/2)
}

// finishHash gives a number that is not negative, and whose lowest bits depend on all of the key.
func finishHash(hash uint) int { return int(hashWord(hash, 0) & maxInt) }

func hashWide(seed uint, number uint64) uint {
	for ; number != 0; number >>= wordBits {
		seed = hashWord(seed, uint(number))
	}
	return hashWord(seed, 1)
}

func hashString(seed uint, s string) uint {
	for i := 0; i < len(s); i++ {
		seed = (seed ^ uint(s[i])) * goldenRatio
	}
	return hashWord(seed, uint(len(s)))
}

var notANumberCount uint

// The two zeros are one key. Each NaN is a key of its own, so they are spread over the chains.
func hashFloat(seed uint, bits int64) uint {
	if isNaN(bits) {
		notANumberCount++
		return hashWord(seed, notANumberCount)
	}
	return hashWide(seed, uint64(rank(bits)))
}
