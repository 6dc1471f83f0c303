// exact: 3 ab
type pair struct{ count int; text string }
p := pair{1, "a"}
p.count += 2
print(p.count, " ", p.text+"b")
