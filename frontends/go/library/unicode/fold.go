package unicode

// folded gives the same rune for all that differ only in case. The Turkish İ and ı do not count as forms of i.
func folded(r rune) rune {
	if r == 'İ' || r == 'ı' {
		return r
	}
	return ToLower(ToUpper(r))
}

// The letters that are a further form of another, so that no change of case leads to them: such as the long s, the
// final sigma and the sign for kelvin.
const variantForms = "\u00B5\u017F\u0345\u03C2\u03D0\u03D1\u03D5\u03D6\u03F0\u03F1\u03F4\u03F5\u1C80\u1C81\u1C82" +
	"\u1C83\u1C84\u1C85\u1C86\u1C87\u1C88\u1E9B\u1E9E\u1FBE\u2126\u212A\u212B"

// SimpleFold gives the next larger rune that differs only in case. From the largest it goes round to the smallest.
func SimpleFold(r rune) rune {
	common, next := folded(r), r
	consider := func(form rune) {
		// Without a sign, the distance to a smaller rune is longer than that to any larger one.
		if form != r && folded(form) == common && (next == r || uint32(form-r) < uint32(next-r)) {
			next = form
		}
	}
	consider(common)
	consider(ToUpper(common))
	consider(ToTitle(common))
	for _, form := range variantForms {
		consider(form)
	}
	return next
}
