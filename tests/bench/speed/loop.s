; The tight loop for sim65, which does not count instructions. The innermost loop has 8, and each outer one 2 more.
        .export _main
        .zeropage
rounds: .res 1
        .code
_main:  lda #200
        sta rounds
        ldx #0
        ldy #0
again:  adc #3
        eor #5
        adc #3
        eor #5
        adc #3
        eor #5
        dex
        bne again
        dey
        bne again
        dec rounds
        bne again
        lda #0
        rts
