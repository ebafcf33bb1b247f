; The race's program for Contra's main CPU. It is never idle, and each interrupt moves 128 sprites and the scenery.

RAM     equ $1000
report  equ $1820               ; Four 32-bit words: a signature, the rounds, the failed checks and a digest
CHECKED_ROUND equ 8

start:  lds #STACK
        jsr prepare
        ldd #'R'<<8 | 'A'
        std report
        ldd #'C'<<8 | 'E'
        std report+2
        jsr start_scene
        andcc #$EF
again:  jsr round
        orcc #$10
        ldd rounds
        std report+4
        ldx rounds+2
        stx report+6
        andcc #$EF
        bsr check
        ldd rounds
        bne again
        ldx rounds+2
        cmpx #CHECKED_ROUND
        bne again
        ldd digest
        std report+12
        ldd score+1
        std report+14
        bra again

; The samples must have come out in order.
check:  ldx #sorted
.next:  lda ,x+
        cmpa ,x
        bls .fine
        inc report+11
.fine:  cmpx #sorted+SAMPLE_COUNT-1
        bne .next
        rts

on_irq: jsr next_frame
        lda frame+1
        sta BACK+SCROLL_X
        ldx #FRONT
        ldu #FRONT_SPRITES
        clrb
        jsr move_sprites
        ldx #BACK
        ldu #BACK_SPRITES
        ldb #100
        jsr move_sprites

; Each word of the report is a row of 32 cells, of which the first five are the side columns.
        ldx #report
        ldy #FRONT_MAPS+CODES+FIRST_ROW
.row:   leau SIDE_MAP,y
        ldb #32
        pshs b
.byte:  lda ,x+
.bit:   ldb #DARK_TILE
        asla
        bcc .dark
        ldb #LIT_TILE
.dark:  stb ,u+
        dec ,s
        ldb ,s
        cmpb #32-5
        bne .same
        leau ,y
.same:  andb #7
        bne .bit
        tst ,s
        bne .byte
        leas 1,s
        leay 32,y
        cmpx #report+16
        bne .row
        rti
