; The tight loop: six sums, a count and a branch.
#pragma bits 32
again:	add x #3 x
	xor x #5 x
	add x #3 x
	xor x #5 x
	add x #3 x
	xor x #5 x
	sub left #1 left
	jne again
	hlt
x:	mem 0
left:	mem 30000000
