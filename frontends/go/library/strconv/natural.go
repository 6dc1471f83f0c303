package strconv

// natural is a natural number of any size, on which floats are printed and parsed exactly. Its limbs are its digits in
// base 2^30, the lowest first. The highest is never 0.
type natural struct{ limbs []int64 }

const (
	limbBits = 30
	limbMask = 1<<limbBits - 1
)

func (n *natural) set(value int64) {
	n.limbs = n.limbs[:0]
	for ; value != 0; value >>= limbBits {
		n.limbs = append(n.limbs, value&limbMask)
	}
}

func (n *natural) copyFrom(other *natural) { n.limbs = append(n.limbs[:0], other.limbs...) }

func (n *natural) isZero() bool { return len(n.limbs) == 0 }

func (n *natural) bitLength() int {
	if n.isZero() {
		return 0
	}
	return (len(n.limbs)-1)*limbBits + bitLength(n.limbs[len(n.limbs)-1])
}

func bitLength(value int64) int {
	length := 0
	for ; value != 0; value >>= 1 {
		length++
	}
	return length
}

// multiplyAndAdd takes a factor from 1 to 2^30, and an addend below that.
func (n *natural) multiplyAndAdd(factor, addend int64) {
	limbs := n.limbs
	for i := range limbs {
		addend += limbs[i] * factor
		limbs[i], addend = addend&limbMask, addend>>limbBits
	}
	if addend != 0 {
		n.limbs = append(limbs, addend)
	}
}

func (n *natural) timesPowerOfTwo(power int) {
	for ; power > 0; power -= limbBits {
		n.multiplyAndAdd(1<<min(power, limbBits), 0)
	}
}

func (n *natural) timesPowerOfTen(power int) {
	for ; power >= 9; power -= 9 {
		n.multiplyAndAdd(1e9, 0)
	}
	for ; power > 0; power-- {
		n.multiplyAndAdd(10, 0)
	}
}

// compare gives a number that is negative, 0 or positive.
func (n *natural) compare(other *natural) int {
	if len(n.limbs) != len(other.limbs) {
		return len(n.limbs) - len(other.limbs)
	}
	for i := len(n.limbs) - 1; i >= 0; i-- {
		if difference := n.limbs[i] - other.limbs[i]; difference != 0 {
			return int(difference>>63) | 1
		}
	}
	return 0
}

// subtract takes a number that is no larger.
func (n *natural) subtract(other *natural) {
	limbs, carry := n.limbs, int64(0)
	for i := range limbs {
		if carry += limbs[i]; i < len(other.limbs) {
			carry -= other.limbs[i]
		}
		limbs[i], carry = carry&limbMask, carry>>limbBits
	}
	for len(limbs) > 0 && limbs[len(limbs)-1] == 0 {
		limbs = limbs[:len(limbs)-1]
	}
	n.limbs = limbs
}

// divide leaves the remainder, and gives the quotient. It is meant for one that is a single digit.
func (n *natural) divide(divisor *natural) byte {
	var quotient byte
	for ; n.compare(divisor) >= 0; quotient++ {
		n.subtract(divisor)
	}
	return quotient
}
