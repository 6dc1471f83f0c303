package main

import "fmt"

type Student struct {
	Name   string
	Age    int
	Grades []int
	Mean   int
}

func (s *Student) add(grade int) {
	s.Grades = append(s.Grades, grade)
	sum := 0
	for _, each := range s.Grades {
		sum += each
	}
	s.Mean = sum / len(s.Grades)
}

func best(students []Student) Student {
	found := students[0]
	for _, each := range students {
		if each.Mean > found.Mean {
			found = each
		}
	}
	return found
}

func main() {
	students := []Student{{Name: "Ada", Age: 19}, {Name: "Bo", Age: 21}}
	for round := 0; round < 3; round++ {
		students[0].add(70 + round*round)
		students[1].add(90 - 7*round)
	}
	fmt.Println(students[0])
	fmt.Printf("%+v\n", best(students))
}
