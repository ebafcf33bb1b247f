; The Contra board's main CPU: setting up both 007121s, and moving their sprites.
; The tools supply the tables that are not defined here. Every routine takes the same time on every call.

FRONT   equ $0000               ; Each chip's registers
BACK    equ $0060
SOUND_IRQ equ $001A
SOUND_LATCH equ $001C
PALETTE equ $0C00
FRONT_MAPS equ $2000
FRONT_SPRITES equ $3000
BACK_MAPS equ $4000
BACK_SPRITES equ $5000
CODES   equ $400                ; From a cell's attribute to its code
SIDE_MAP equ $800
FIRST_ROW equ 2*32              ; The picture starts at line 16

SCROLL_X equ 0                  ; The registers
SCROLL_Y equ 2
LAYOUT  equ 3
BANK_BITS equ 5
COLOURS equ 6
CONTROL equ 7

WIDE    equ $10                 ; In LAYOUT
SECOND_LIST equ $08
IRQ_ON  equ $02                 ; In CONTROL
SKY_COLOURS equ $10             ; In COLOURS
WATER_COLOURS equ $20

frame   equ $1800               ; 16 bits
phase   equ $1802
STACK   equ $2000

start_scene:
        ldx #palette_image
        ldu #PALETTE
        ldy #$100
        bsr copy
        ldx #front_image
        ldu #FRONT_MAPS
        ldy #$1000
        bsr copy
        ldx #back_image
        ldu #BACK_MAPS
        ldy #$1000
        bsr copy
        lda #WIDE
        sta FRONT+LAYOUT
        sta BACK+LAYOUT
        lda #%11100100          ; Attribute bits 3 to 6 are code bits 9 to 12
        sta FRONT+BANK_BITS
        sta BACK+BANK_BITS
        lda #SKY_COLOURS
        sta BACK+COLOURS
        ldd #0
        std frame
        lda #IRQ_ON
        sta FRONT+CONTROL
        rts

; Y bytes, from X to U
copy:   lda ,x+
        sta ,u+
        leay -1,y
        bne copy
        rts

; Withdraws the interrupt, counts the frame, and tells the sound CPU which step of the score it is.
next_frame:
        clr FRONT+CONTROL
        lda #IRQ_ON
        sta FRONT+CONTROL
        ldd frame
        addd #1
        std frame
        bsr step
        stb SOUND_LATCH
        stb SOUND_IRQ
        rts

; Gives in B the step of the score, which is every eighth frame.
step:   ldd frame
        lsra
        rorb
        lsra
        rorb
        lsra
        rorb
        rts

; Fills the idle bank of the sprite list at U, with the chain B places along its path. The chip whose registers are at X
; takes that bank at its next line 240.
move_sprites:
        addb frame+1
        stb phase
        lda frame+1
        anda #1
        asla
        asla
        asla
        clrb
        leau d,u
        ora #WIDE
        sta LAYOUT,x
        ldy #chain
.next:  ldd ,y++                ; The code and the colours
        std ,u++
        ldb ,y+
        addb phase
        ldx #path
        abx
        abx
        ldd ,x
        addd ,y++               ; From its centre to its corner
        std ,u++
        lda ,y+                 ; The size
        sta ,u+
        cmpy #chain_end
        bne .next
        rts
