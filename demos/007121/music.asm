; The Contra board's sound CPU: it plays the step of the score that the main CPU names, on all eight voices of the
; YM2151. The program that includes this sets the stack and calls `start_music`. The tools supply `notes`.

COMMAND equ $0000
YM_ADDRESS equ $2000
YM_DATA equ $2001
ACKNOWLEDGE equ $4000
played  equ $6700
voice   equ $6701
STACK   equ $6800

KEYS    equ $08                 ; The chip's registers
NOISE   equ $0F
LFO_RATE equ $18
LFO_DEPTH equ $19
LFO_SHAPE equ $1B
WIRING  equ $20
KEY_CODE equ $28
SENSITIVITY equ $38
ALL_OPERATORS equ $78

HOLD    equ 0                   ; In the score, whose other bytes are key codes
RELEASE equ 1

; Writes B to the register A.
put:    tst YM_DATA
        bmi put
        sta YM_ADDRESS
        stb YM_DATA
        rts

start_music:
        ldx #settings
.global:
        ldd ,x++
        bsr put
        cmpx #voices
        bne .global
        clr voice
.voice: ldu ,x++
        lda voice
        adda #WIRING
        ldb ,x+
        orb ,u+
        bsr put
        adda #SENSITIVITY-WIRING
.register:
        ldb ,u+
        bsr put
        adda #8
        bcc .register
        inc voice
        cmpx #voices+8*3
        bne .voice
        lda #$FF
        sta played
        andcc #$EF
        rts

on_irq: sta ACKNOWLEDGE
        lda COMMAND
        cmpa played
        beq .done
        sta played
        ldb #8
        mul
        ldx #notes
        leax d,x
        clr voice
.voice: tst ,x+
        beq .next
        lda #KEYS
        ldb voice
        bsr put
        ldb -1,x
        cmpb #RELEASE
        beq .next
        lda voice
        adda #KEY_CODE
        bsr put
        lda #KEYS
        ldb voice
        orb #ALL_OPERATORS
        bsr put
.next:  inc voice
        lda voice
        cmpa #8
        bne .voice
.done:  rti

settings:
        db NOISE, $9E, LFO_RATE, $C8, LFO_DEPTH, $80 | 14, LFO_SHAPE, 2

LEFT    equ $40
RIGHT   equ $80
; Each voice's instrument and speakers
voices: dw bass
        db LEFT | RIGHT
        dw lead
        db LEFT | RIGHT
        dw echo
        db RIGHT
        dw pad
        db LEFT
        dw pad
        db LEFT | RIGHT
        dw pad
        db RIGHT
        dw bell
        db LEFT
        dw cymbal
        db LEFT | RIGHT

; Feedback and algorithm, and the depth of vibrato. Then, for the operators M1, M2, C1 and C2: detune and multiple;
; level; attack; decay; second decay; sustain level and release.
bass:   db 5<<3 | 0, 0
        db $02, $01, $01, $01, 34, 40, 26, 8, 31, 31, 31, 31, 12, 9, 8, 6, 3, 3, 2, 3, $38, $28, $28, $29
lead:   db 6<<3 | 4, $50
        db $31, $72, $31, $71, 26, 30, 16, 18, 24, 24, 24, 24, 5, 5, 4, 4, 0, 0, 2, 2, $17, $17, $17, $17
echo:   db 6<<3 | 4, $50
        db $31, $72, $31, $71, 32, 36, 28, 30, 20, 20, 20, 20, 5, 5, 4, 4, 0, 0, 2, 2, $16, $16, $16, $16
pad:    db 7<<3 | 4, $40
        db $31, $71, $71, $32, 32, 34, 28, 32, 14, 14, 10, 10, 2, 2, 2, 2, 0, 0, 0, 0, $15, $15, $15, $15
bell:   db 0<<3 | 4, 0
        db $07, $33, $01, $72, 38, 42, 22, 28, 31, 31, 31, 31, 14, 12, 11, 11, 6, 6, 7, 7, $56, $56, $46, $46
cymbal: db 0<<3 | 7, 0
        db $01, $01, $01, $01, 127, 127, 127, 40, 31, 31, 31, 31, 0, 0, 0, 15, 0, 0, 0, 14, $0F, $0F, $0F, $FA
