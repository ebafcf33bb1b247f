; Work that keeps any CPU of the 6809 family busy: it sorts, sums, sieves, multiplies, moves actors and interprets.
; The program that includes this defines RAM, which is $600 bytes from the start of a page. It calls `prepare` once,
; and then `round` for ever. Only what all three chips have is used.

rounds  equ RAM                 ; 32 bits
digest  equ RAM+4               ; Of every result so far
seed    equ RAM+6
score   equ RAM+8               ; Six decimal digits
product equ RAM+12
counter equ RAM+16
samples equ RAM+$40
sorted  equ RAM+$80
sieve   equ RAM+$100
actors  equ RAM+$200
crcs    equ RAM+$400            ; 256 words

SAMPLE_COUNT equ 64
ACTOR_COUNT equ 24

; The fields of an actor
PLACE_X equ 0
PLACE_Y equ 2
SPEED_X equ 4
SPEED_Y equ 6
MOOD    equ 8
TIMER   equ 9
ACTOR_SIZE equ 10

prepare:
        lda #RAM>>8
        pshs a
        puls dp
        ldx #RAM
.clear: clr ,x+
        cmpx #crcs
        bne .clear
        inc <seed
; The table for CRC-16
.entry: lda <counter
        clrb
        ldy #8
.bit:   aslb
        rola
        bcc .even
        eora #$10
        eorb #$21
.even:  leay -1,y
        bne .bit
        std ,x++
        inc <counter
        bne .entry
        rts

round:  bsr draw_samples
        bsr sort
        bsr sum
        jsr find_primes
        jsr multiply
        jsr move_actors
        jsr interpret
        ldx #rounds+4
.carry: inc ,-x
        beq .carry
        rts

; Gives a new number in D.
random: ldd <seed
        aslb
        rola
        bcc .done
        eorb #$2D
.done:  std <seed
        rts

; Takes D into the digest.
note:   addd <digest
        aslb
        rola
        adcb #0
        std <digest
        rts

draw_samples:
        ldx #samples
.next:  bsr random
        eorb <seed
        stb SAMPLE_COUNT,x
        stb ,x+
        cmpx #samples+SAMPLE_COUNT
        bne .next
        rts

; By insertion
sort:   ldu #sorted+1
.take:  leax ,u
        lda ,u+
.sink:  ldb -1,x
        pshs b
        cmpa ,s+
        bhs .place
        stb ,x
        leax -1,x
        cmpx #sorted
        bne .sink
.place: sta ,x
        cmpu #sorted+SAMPLE_COUNT
        bne .take
        rts

; The CRC of the samples and their sorted copy
sum:    ldy #samples
        ldd #$FFFF
.next:  eora ,y+
        pshs b
        tfr a,b
        ldx #crcs
        abx
        abx
        ldd ,x
        eora ,s+
        cmpy #sorted+SAMPLE_COUNT
        bne .next
        bra note

find_primes:
        ldx #sieve
        ldd #0
.clear: std ,x++
        cmpx #sieve+256
        bne .clear
        ldb #2
.try:   ldx #sieve
        abx
        tst ,x
        bne .next
        bra .step
.mark:  stb ,x
.step:  abx
        cmpx #sieve+256
        blo .mark
.next:  incb
        cmpb #16
        bne .try
        rts

; Multiplies pairs of words into 32 bits, and adds to a decimal score.
multiply:
        ldu #samples
.pair:  lda 1,u
        ldb 3,u
        mul
        std <product+2
        lda ,u
        ldb 2,u
        mul
        std <product
        lda ,u
        ldb 3,u
        bsr .middle
        lda 1,u
        ldb 2,u
        bsr .middle
        ldd <product
        jsr note
        lda <product+3
        anda #7
        ldx #score+3
.digit: adda ,-x
        daa
        sta ,x
        lda #0
        rola
        cmpx #score
        bne .digit
        leau 4,u
        cmpu #samples+SAMPLE_COUNT
        bne .pair
        rts
.middle:
        mul
        addd <product+1
        std <product+1
        bcc .done
        inc <product
.done:  rts

move_actors:
        ldu #actors
.next:  ldx #moods
        ldb MOOD,u
        aslb
        jsr [b,x]
        ldd PLACE_X,u
        addd SPEED_X,u
        std PLACE_X,u
        ldd PLACE_Y,u
        addd SPEED_Y,u
        std PLACE_Y,u
        dec TIMER,u
        bpl .stay
        jsr random
        anda #3
        andb #15
        std MOOD,u
.stay:  leau ACTOR_SIZE,u
        cmpu #actors+ACTOR_COUNT*ACTOR_SIZE
        bne .next
        ldd -ACTOR_SIZE,u
        jmp note

moods:  dw drift, fall, chase, brake
drift:  rts
fall:   ldd SPEED_Y,u
        addd #24
        cmpd #$300
        ble .keep
        ldd #-$200
.keep:  std SPEED_Y,u
        rts
chase:  ldb actors+PLACE_X
        subb PLACE_X,u
        sex
        std SPEED_X,u
        rts
brake:  asr SPEED_X,u
        ror SPEED_X+1,u
        rts

; Runs a threaded program, with its stack at U.
interpret:
        ldu #actors+$200
        ldy #script
next:   jmp [,y++]
script: dw literal, 1, literal, 40
.loop:  dw swap, duplicate, duplicate, plus, plus, literal, 7, plus, swap, count_down, .loop, finish
literal:
        ldd ,y++
        pshu d
        jmp [,y++]
duplicate:
        ldd ,u
        pshu d
        jmp [,y++]
swap:   pulu d,x
        pshu d
        pshu x
        jmp [,y++]
plus:   pulu d
        addd ,u
        std ,u
        jmp [,y++]
count_down:
        ldx ,y++
        dec 1,u
        beq next
        leay ,x
        bra next
finish: ldd 2,u
        jmp note
