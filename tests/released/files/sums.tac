;! triad 1
#pragma bits 64
;! variable "totals" totals 3 word "[3]int"
;! stack stack sp
;! file "sums.go"
;! local "n" "int" 7 12 gone -
;! local "i" "int" 15 17 gone -
;! function "main"
	mov #0 t17
	jmp L3
;! body
;! line 15
; for i := range totals {
L2:	mov t18 t17
;! line 16
; totals[i] = triangle(10 * (i + 1))
L3:	add t17 #1 t18
	mul t18 #10 t19
	mov t19 t2
	jsr triangle
	mov t20 totals(t17)
;! line 15
; for i := range totals {
	blt t18 #3 L2
;! line 18
; fmt.Printf("%4d|%x|%c\n", totals[0], totals[1], '??')
	mov totals+1 t19
	mov totals t10
	mov #10 t11
	mov #4 t12
	jsr printnumber
	outc #124
	mov t19 t10
	mov #16 t11
	mov #0 t12
	jsr printnumber
	outc #124
	outc #195
	outc #169
	outc #10
;! line 19
; if totals[2] > 400 {
	bge #400 totals+2 L25
	ble totals+2 #9223372036854775807 L26
;! line 0
L25:	hlt
;! line 20
; panic("too large")
;! message "too large"
L26:	trap #5

;! function "triangle"
;! line 7
; func triangle(n int) int {
triangle:	srs
	sub sp #2 sp
	jcs L43
	mov triangle stack+1(sp)
	mov t2 stack(sp)
;! body
;! line 8
; if n == 0 {
	beq stack(sp) #0 L40
;! line 11
; return n + triangle(n-1)
	sub stack(sp) #1 t1
	mov t1 t2
	jsr triangle
	add stack(sp) t20 t1
	mov t1 t20
	add sp #2 sp
	jmp *stack-1(sp)
;! line 9
; return 0
L40:	mov #0 t20
	add sp #2 sp
	jmp *stack-1(sp)
;! line 7
; func triangle(n int) int {
L43:	trap #3

;! function ".print_number"
;! line 0
printnumber:	srs
	mov #1 t13
	bgt t10 #9223372036854775807 L48
	mov #0 t13
L48:	sub t12 t13 t12
	mov t10 t13
	mov #1 t14
	jmp L70
L52:	com t13 t15
	div t15 t11 t15
	com t15 t13
	jmp L73
L56:	mov t10 t5
	mov t14 t6
	jsr divide
	mov t20 t16
	jmp L81
L61:	com t16 t15
	div t15 t11 t15
	com t15+1 t9+1
	jmp L83
L65:	com t14 t16
	div t16 t11 t15
	com t15 t14
	jmp L91
L69:	mul t14 t11 t14
L70:	sub t12 #1 t12
	bgt t13 #9223372036854775807 L52
	div t13 t11 t13
L73:	bne t13 #0 L69
	mov t12 t4
	jsr repeat
	ble t10 #9223372036854775807 L78
	outc #45
L78:	ior t10 t14 t15
	bgt t15 #9223372036854775807 L56
	div t10 t14 t16
L81:	bgt t16 #9223372036854775807 L61
	div t16 t11 t9
L83:	ble t9+1 #9223372036854775807 L85
	com t9+1 t9+1
L85:	blt t9+1 #10 L87
	add t9+1 #39 t9+1
L87:	add t9+1 #48 t15
	outc t15
	bgt t14 #9223372036854775807 L65
	div t14 t11 t14
L91:	bne t14 #0 L78
	jmp *printnumber

;! function ".repeat"
repeat:	srs
	jmp L97
L95:	outc #32
	sub t4 #1 t4
L97:	blt #0 t4 L95
	jmp *repeat

;! function ".divide"
divide:	srs
	xor t5 t6 t7
	bgt t5 #9223372036854775807 L114
	mov t5 t8
L103:	ble t6 #9223372036854775807 L105
	com t6 t6
L105:	div t8 t6 t8
	mov t8+1 t6
	ble t7 #9223372036854775807 L109
	com t8 t8
L109:	ble t5 #9223372036854775807 L111
	com t6 t6
L111:	mov t8 t20
	mov t6 t21
	jmp *divide
L114:	com t5 t8
	jmp L103

.= 116
totals:	mem 0*3
t1:	mem 0
sp:	mem 14679934
t2:	mem 0
t3:	mem 0
t4:	mem 0
t5:	mem 0
t6:	mem 0
t7:	mem 0
t8:	mem 0*2
t9:	mem 0*2
t10:	mem 0
t11:	mem 0
t12:	mem 0
t13:	mem 0*2
t14:	mem 0*2
t15:	mem 0*2
t16:	mem 0*2
t17:	mem 0
t18:	mem 0
t19:	mem 0*2
t20:	mem 0
t21:	mem 0
stack:	mem 0
.= 14680082
HEAP:	mem 0
