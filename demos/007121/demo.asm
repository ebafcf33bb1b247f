; The demo's main program. The board has no raster interrupt, so it counts cycles from the vertical blank: a line
; takes 192.

FRAME_WORK equ 6224             ; The cycles from the interrupt to the end of `show_levels`
BLANK_LINES equ 40
HILLS_LINE equ 104              ; Of the picture
CITY_LINE equ 136
SHORE_LINE equ 152
BANNER_ROW equ 26
LEVELS_ROW equ 10

scrolls equ $1810               ; Of the sky, the hills and the city
levels  equ $1818

start:  lds #STACK
        jsr start_scene
again:  cwai #$EF               ; Unlike a loop, it answers on the very cycle
        jsr next_frame
        bsr start_picture
        ldx #FRONT
        ldu #FRONT_SPRITES
        clrb
        jsr move_sprites
        bsr feed_banner
        jsr show_levels

; Each write comes early in the line before the one that it is for.
        ldx #((BLANK_LINES + HILLS_LINE - 1) * 192 + 16 - FRAME_WORK) / 8
        bsr wait
        lda scrolls+1
        sta BACK+SCROLL_X
        ldx #(CITY_LINE - HILLS_LINE) * 24 - 3
        bsr wait
        lda scrolls+2
        sta BACK+SCROLL_X
        ldx #(SHORE_LINE - CITY_LINE) * 24 - 3
        bsr wait
        lda #WATER_COLOURS
        sta BACK+COLOURS
        lda frame+1
        sta FRONT+SCROLL_X
        jsr reflect
        bra again

; For 8 cycles times X, and a few more
wait:   leax -1,x
        bne wait
        rts

start_picture:
        clr BACK+SCROLL_Y
        clr BACK+SCROLL_X
        lda #SKY_COLOURS
        sta BACK+COLOURS
        ldd frame
        lsra
        rorb
        stb scrolls+2
        lsra
        rorb
        lsra
        rorb
        stb scrolls+1
        clr scrolls
        ldb frame+1
        andb #127
        ldx #sway
        lda b,x
        sta FRONT+SCROLL_X
        rts

; Writes the letter that is about to come into sight.
feed_banner:
        jsr step
        ldx #banner
        abx
        lda ,x
        decb
        andb #31
        ldx #FRONT_MAPS+CODES+FIRST_ROW+BANNER_ROW*32
        sta b,x
        rts

; A bar in the side columns for each voice, which a note fills and time drains.
show_levels:
        jsr step
        lda #8
        mul
        addd #strikes
        tfr d,y
        lda frame+1
        anda #7
        cmpa #1                 ; Only a step's first frame strikes
        lda #0
        sbca #0
        pshs a
        ldu #FRONT_MAPS+SIDE_MAP+CODES+FIRST_ROW+LEVELS_ROW*32+1
        ldx #levels
.voice: ldb ,x
        subb #1
        adcb #0
        lda ,y+
        anda ,s
        pshs a
        orb ,s+
        stb ,x+
        pshs x
        lda #3
        mul
        ldx #bars
        abx
        ldd ,x
        std ,u
        lda 2,x
        sta 2,u
        puls x
        leau 2*32,u
        cmpx #levels+8
        bne .voice
        puls a,pc

; Shows on each line of the water a line from above the shore, pushed aside by a ripple. A pass takes 192 cycles.
reflect:
        ldu #water
.line:  ldx #scrolls
        ldb ,u+
        lda b,x
        ldb ,u+
        addb frame+1
        andb #63
        ldx ,u++
        adda b,x
        ldb ,u+
        sta BACK+SCROLL_X
        stb BACK+SCROLL_Y
        cmpu #water_end
        beq .done
        ldx #15
.wait:  leax -1,x
        bne .wait
        nop
        bra .line
.done:  rts

on_irq: clr FRONT+CONTROL
        rti
