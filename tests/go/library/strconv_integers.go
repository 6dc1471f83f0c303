// Covers strconv on integers, booleans and quoted text, with the errors for bad input.
package main

import (
	"errors"
	"fmt"
	"math"
	"strconv"
)

func main() {
	for _, text := range []string{
		"", "0", "-0", "+7", "-", "+-1", " 1", "1 ", "007", "08", "127", "128", "-128", "-129", "255", "256", "z", "Zz",
		"1.0", "0x", "0x1f", "-0X80", "0b101", "0o17", "0_7", "1_000", "1__0", "_1", "1_", "0x_f", "0_x1", "0b_",
		"0b1_2", "é", "2147483648", "9223372036854775807", "9223372036854775808", "-9223372036854775808",
		"-9223372036854775809", "18446744073709551615", "18446744073709551616", "99999999999999999999x", "999x",
		"0000000000000000000000001",
	} {
		fmt.Println(strconv.Atoi(text))
		for _, base := range []int{0, 2, 10, 16, 36, 1, 37} {
			for _, bitSize := range []int{0, 8, 32, 65} {
				signed, err := strconv.ParseInt(text, base, bitSize)
				unsigned, unsignedErr := strconv.ParseUint(text, base, bitSize)
				fmt.Println(base, bitSize, signed, err, unsigned, unsignedErr)
			}
		}
	}
	for _, number := range []int64{0, 1, -1, 35, -36, 1000, math.MaxInt64, math.MinInt64} {
		for _, base := range []int{2, 7, 10, 16, 36} {
			fmt.Println(strconv.FormatInt(number, base), strconv.FormatUint(uint64(number), base))
		}
		fmt.Printf("%s %s\n", strconv.Itoa(int(number)), strconv.AppendUint(strconv.AppendInt(nil, number, 3), 9, 8))
	}
	for _, text := range []string{"1", "t", "TRUE", "True", "tRUE", "0", "F", "false", "", "yes"} {
		truth, err := strconv.ParseBool(text)
		fmt.Println(strconv.FormatBool(truth), string(strconv.AppendBool(nil, !truth)), err)
	}
	_, err := strconv.Atoi("x")
	var detail *strconv.NumError
	fmt.Println(errors.Is(err, strconv.ErrSyntax), errors.Is(err, strconv.ErrRange), errors.As(err, &detail), *detail)

	for _, text := range []string{
		"", "a'\"\\", "\a\b\f\n\r\t\v\x00\x1b\x7f", "é世😀", "\xff\xc3", "\u00a0\u00ad\u2003\ufeff\ufffd", "`", "\t",
		"\U000e0001",
	} {
		fmt.Println(strconv.Quote(text), strconv.QuoteToASCII(text))
		fmt.Println(strconv.CanBackquote(text),
			string(strconv.AppendQuoteToASCII(strconv.AppendQuote(nil, text), text)))
		back, err := strconv.Unquote(strconv.QuoteToASCII(text))
		fmt.Println(back == text, err)
	}
	for _, r := range []rune{0, 'a', '\'', '"', 0x7F, 0x80, 0xA0, 'é', 0xD800, 0xFFFD, 0x10FFFF, 0x110000, -1} {
		fmt.Println(strconv.QuoteRune(r), strconv.QuoteRuneToASCII(r), strconv.IsPrint(r), strconv.IsGraphic(r))
	}
	for _, text := range []string{
		``, `"`, `""`, `''`, `'a'`, `'ab'`, `'é'`, `'\''`, `'"'`, `'\"'`, `"\'"`, `"a"b"`, `"a`, `"a'`, `"\x4"`,
		`"\x41\101"`, `"\400"`, `"\8"`, `"\u00e9\U0001F600"`, `"\ud800"`, `"\U00110000"`, `"\UFFFFFFFF"`, `"\"`,
		`'\xff'`, "\"a\nb\"", "`a\r\nb`", "`a`b`", "\"\xff\"", "'\xff'", "`\xff`", "abc",
	} {
		value, err := strconv.Unquote(text)
		fmt.Printf("%q: %q %v; ", text, value, err)
		if len(text) > 1 {
			fmt.Println(strconv.UnquoteChar(text[1:], text[0]))
		}
	}
}
