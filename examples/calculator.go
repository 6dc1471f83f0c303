// A calculator in reverse Polish notation: the line "3 4 + 2 *" gives 14. A mistake ends the run with status 1.
package main

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"
)

var operators = map[string]func(a, b float64) float64{
	"+": func(a, b float64) float64 { return a + b },
	"-": func(a, b float64) float64 { return a - b },
	"*": func(a, b float64) float64 { return a * b },
	"/": func(a, b float64) float64 { return a / b },
}

func evaluate(line string) (float64, error) {
	var stack []float64
	for _, word := range strings.Fields(line) {
		if operator, isKnown := operators[word]; isKnown {
			top := len(stack) - 1
			if top < 1 {
				return 0, fmt.Errorf("%q needs two numbers", word)
			}
			stack = append(stack[:top-1], operator(stack[top-1], stack[top]))
		} else if number, err := strconv.ParseFloat(word, 64); err == nil {
			stack = append(stack, number)
		} else {
			return 0, err
		}
	}
	if len(stack) != 1 {
		return 0, errors.New("a line must leave one number")
	}
	return stack[0], nil
}

func main() {
	for input := bufio.NewScanner(os.Stdin); input.Scan(); {
		result, err := evaluate(input.Text())
		if err != nil {
			fmt.Fprintln(os.Stderr, "calculator:", err)
			os.Exit(1)
		}
		fmt.Println(result)
	}
}
