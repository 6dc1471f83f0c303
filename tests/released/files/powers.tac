;! triad 1
#pragma print powers[4]
;! variable "powers" powers 4 word "[4]int"
;! variable "i" i 1 word "int" stale
;! function "main"
;! body
;! file "powers.shl"
;! line 4
; powers[0] <- 1;
	mov #1 powers
;! line 5
; loop {
	jmp L6
;! line 7
; powers[i + 1] <- powers[i] * 3;
L2:	mul powers(i) #3 t1
	add #powers+1 i t2
	mov t1 *t2
;! line 8
; i <- i + 1;
	add i #1 i
;! line 6
; stop on(i = 3);
L6:	bne i #3 L2
;! line 10
; }
	hlt

.= 100
powers:	mem 0*4
i:	mem 0
t1:	mem 0*2
t2:	mem 0
HEAP:	mem 0
