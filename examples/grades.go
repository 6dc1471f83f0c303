// Reads lines of a name and a mark, and prints each student's mean, the best first.
package main

import (
	"fmt"
	"sort"
)

type student struct {
	name  string
	marks []int
}

func (s *student) mean() float64 {
	sum := 0
	for _, mark := range s.marks {
		sum += mark
	}
	return float64(sum) / float64(len(s.marks))
}

func main() {
	byName := map[string]*student{}
	var class []*student
	for {
		var name string
		var mark int
		if _, err := fmt.Scan(&name, &mark); err != nil {
			break
		}
		if byName[name] == nil {
			byName[name] = &student{name: name}
			class = append(class, byName[name])
		}
		byName[name].marks = append(byName[name].marks, mark)
	}
	sort.SliceStable(class, func(i, j int) bool { return class[i].mean() > class[j].mean() })
	for _, each := range class {
		fmt.Printf("%-6s %5.1f %v\n", each.name, each.mean(), each.marks)
	}
}
