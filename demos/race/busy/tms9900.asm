; Work that keeps a TMS9900 busy: it sorts, sums, sieves, multiplies, divides, moves actors and interprets.
; The program that includes this defines RAM, which is >600 bytes, and SPARE, which is a workspace besides its own.
; It calls `prepare` once with BL, and then `round` for ever. They use every register but R12.

rounds  equ RAM                 ; 32 bits
digest  equ RAM+4               ; Of every result so far
score   equ RAM+8               ; Five decimal digits
samples equ RAM+>40
sorted  equ RAM+>80
sieve   equ RAM+>100
actors  equ RAM+>200
stack   equ RAM+>400            ; Its end
crcs    equ RAM+>400            ; 256 words

SAMPLE_COUNT equ 64
ACTOR_COUNT equ 24

; The fields of an actor
PLACE_X equ 0
PLACE_Y equ 2
SPEED_X equ 4
SPEED_Y equ 6
MOOD    equ 8
PATIENCE equ 10
ACTOR_SIZE equ 12

prepare:
        li r1,RAM
.clear: clr *r1+
        ci r1,crcs
        jne .clear
        li r0,1
        mov r0,@SPARE           ; The seed
; The table for CRC-16
        li r4,>1021
        clr r2
.entry: mov r2,r0
        li r3,8
.bit:   sla r0,1
        jnc .even
        xor r4,r0
.even:  dec r3
        jne .bit
        mov r0,*r1+
        ai r2,>100
        jne .entry
        rt

round:  mov r11,r15
        bl @draw_samples
        bl @sort
        bl @sum
        bl @find_primes
        bl @multiply
        bl @move_actors
        bl @interpret
        inc @rounds+2
        jnc .done
        inc @rounds
.done:  b *r15

; With BLWP, gives a new number in R0.
random: data SPARE,.draw
.draw:  li r1,>002D
        sla r0,1
        jnc .done
        xor r1,r0
.done:  mov r0,*r13
        rtwp

; Takes R0 into the digest.
note:   a @digest,r0
        src r0,15
        mov r0,@digest
        rt

draw_samples:
        li r1,samples
.next:  blwp @random
        mov r0,r2
        swpb r2
        xor r2,r0
        movb r0,@SAMPLE_COUNT(r1)
        movb r0,*r1+
        ci r1,samples+SAMPLE_COUNT
        jne .next
        rt

; By insertion
sort:   li r1,sorted+1
.take:  mov r1,r2
        movb *r1+,r0
.sink:  cb r0,@-1(r2)
        jhe .place
        movb @-1(r2),*r2
        dec r2
        ci r2,sorted
        jne .sink
.place: movb r0,*r2
        ci r1,sorted+SAMPLE_COUNT
        jne .take
        rt

; The CRC of the samples and their sorted copy
sum:    li r1,samples
        seto r0
.next:  movb *r1+,r2
        xor r0,r2
        srl r2,8
        a r2,r2
        sla r0,8
        xor @crcs(r2),r0
        ci r1,sorted+SAMPLE_COUNT
        jne .next
        jmp note

find_primes:
        li r1,sieve
.clear: clr *r1+
        ci r1,sieve+256
        jne .clear
        seto r3
        li r2,2
.try:   movb @sieve(r2),r0
        jne .next
        mov r2,r1
        jmp .step
.mark:  socb r3,@sieve(r1)
.step:  a r2,r1
        ci r1,256
        jl .mark
.next:  inc r2
        ci r2,16
        jne .try
        rt

; Multiplies pairs of words into 32 bits, and spells out part of each product.
multiply:
        mov r11,r14
        li r4,samples
        li r5,10
.pair:  mov *r4+,r0
        mpy *r4+,r0
        bl @note
        li r6,score+5
.digit: clr r0
        div r5,r0
        swpb r1
        dec r6
        movb r1,*r6
        mov r0,r1
        ci r6,score
        jne .digit
        ci r4,samples+SAMPLE_COUNT
        jne .pair
        b *r14

move_actors:
        mov r11,r14
        li r4,actors
.next:  mov @MOOD(r4),r1
        mov @moods(r1),r1
        bl *r1
        a @SPEED_X(r4),*r4
        a @SPEED_Y(r4),@PLACE_Y(r4)
        dec @PATIENCE(r4)
        jgt .stay
        blwp @random
        mov r0,r1
        andi r0,6
        mov r0,@MOOD(r4)
        srl r1,12
        mov r1,@PATIENCE(r4)
.stay:  ai r4,ACTOR_SIZE
        ci r4,actors+ACTOR_COUNT*ACTOR_SIZE
        jne .next
        mov @-ACTOR_SIZE(r4),r0
        mov r14,r11
        b @note

moods:  data drift, fall, chase, brake
drift:  rt
fall:   mov @SPEED_Y(r4),r0
        ai r0,24
        ci r0,>300
        jlt .keep
        li r0,->200
.keep:  mov r0,@SPEED_Y(r4)
        rt
chase:  mov @actors+PLACE_Y,r0
        s *r4,r0
        sra r0,8
        mov r0,@SPEED_X(r4)
        rt
brake:  mov @SPEED_X(r4),r0
        abs r0
        srl r0,1
        mov r0,@SPEED_X(r4)
        rt

; Runs a threaded program at R9, with its stack at R10.
interpret:
        li r10,stack
        li r9,script
next:   mov *r9+,r1
        b *r1
script: data literal, 1, literal, 40
.loop:  data swap, duplicate, duplicate, plus, plus, literal, 7, plus, swap, count_down, .loop, finish
literal:
        dect r10
        mov *r9+,*r10
        jmp next
duplicate:
        dect r10
        mov @2(r10),*r10
        jmp next
swap:   mov *r10,r0
        mov @2(r10),*r10
        mov r0,@2(r10)
        jmp next
plus:   a *r10+,*r10
        jmp next
count_down:
        mov *r9+,r0
        dec *r10
        jeq next
        mov r0,r9
        jmp next
finish: mov @2(r10),r0
        b @note
