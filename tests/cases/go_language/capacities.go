// The capacities that `append` goes through. For elements with pointers, Go 1.22 leaves room for a header.
// Needs Go 1.22
// targets: tac
// exact: 1;2;4;8;16;32;64;128;256;512;848;1280;1792;2560;
// exact: 1;2;4;8;16;32;71;143;303;591;1023;1535;2560;
// exact: 1;2;4;8;16;32;64;143;287;607;1023;1535;2303;3071;
// exact: 1;2;4;8;18;37;85;170;341;682;1194;1706;2389;3242;
// exact: 1;2;4;8;16;32;71;143;303;591;1023;1535;2560;
// exact: 1;2;4;8;16;32;64;143;287;607;1023;1535;2303;3071;
// exact: 1;2;4;8;16;32;64;143;287;607;1023;1535;2303;3071;
package main

type record struct {
	name  string
	sizes [4]int
}

func show(capacityAfter func() int) {
	last := 0
	for count := 0; count < 2500; count++ {
		if now := capacityAfter(); now != last {
			print(now, ";")
			last = now
		}
	}
	println()
}

func main() {
	var numbers []int
	var texts []string
	var pointers []*int
	var records []record
	var values []any
	var functions []func()
	var tables []map[int]int
	show(func() int { numbers = append(numbers, 0); return cap(numbers) })
	show(func() int { texts = append(texts, ""); return cap(texts) })
	show(func() int { pointers = append(pointers, nil); return cap(pointers) })
	show(func() int { records = append(records, record{}); return cap(records) })
	show(func() int { values = append(values, nil); return cap(values) })
	show(func() int { functions = append(functions, nil); return cap(functions) })
	show(func() int { tables = append(tables, nil); return cap(tables) })
}
