; A Z80 that is never idle: it sorts, sums, looks up, multiplies, divides, sieves and interprets, round after round.
; It needs ROM at 0 and 2 KiB of RAM at $8000, and uses no port and no interrupt.

rounds  equ $8000               ; 32 bits, low byte first
digest  equ $8004               ; Of every result so far
seed    equ $8006
score   equ $8008               ; Six decimal digits
voices  equ $8010
samples equ $8100
sorted  equ $8200
counts  equ $8300
sieve   equ $8400
crcs    equ $8500               ; A page of low bytes, then one of high
stack   equ $8800

SAMPLE_COUNT equ 64
VOICE_COUNT equ 8

; The fields of a voice
PHASE   equ 0
PITCH   equ 2
LEVEL   equ 4
FADE    equ 5
STATUS  equ 6
VOICE_SIZE equ 8

        org 0
        di
        ld sp,stack
        ld hl,rounds
        ld de,rounds+1
        ld bc,$7ff
        ld (hl),0
        ldir
        ld hl,$ace1
        ld (seed),hl
        call make_crcs

round:  call scatter
        call sort
        call checksum
        call histogram
        call products
        call find_primes
        call play_voices
        call run_script
        ld hl,rounds
count:  inc (hl)
        jr nz,round
        inc l
        bit 2,l
        jr z,count
        jr round

; Gives the next of 65,535 numbers in HL, and its high byte in A.
random: ld hl,(seed)
        ld a,h
        rra
        ld a,l
        rra
        xor h
        ld h,a
        ld a,l
        rra
        ld a,h
        rra
        xor l
        ld l,a
        xor h
        ld h,a
        ld (seed),hl
        ret

; Folds DE into the digest.
fold:   ld hl,(digest)
        add hl,hl
        adc hl,de
        ld (digest),hl
        ret

; The table for CRC-16 with the polynomial $1021.
make_crcs:
        ld de,crcs
crc_entry:
        ld h,e
        ld l,0
        ld b,8
crc_bit:
        add hl,hl
        jr nc,crc_next
        ld a,h
        xor $10
        ld h,a
        ld a,l
        xor $21
        ld l,a
crc_next:
        djnz crc_bit
        ex de,hl
        ld (hl),e
        inc h
        ld (hl),d
        dec h
        ex de,hl
        inc e
        jr nz,crc_entry
        ret

scatter:
        ld de,samples
        ld b,SAMPLE_COUNT
scatter_one:
        call random
        ld (de),a
        inc de
        djnz scatter_one
        ret

; An insertion sort of a copy of the samples. The byte below the copy is always 0, and stops each search.
sort:   ld hl,samples
        ld de,sorted
        ld bc,SAMPLE_COUNT
        ldir
        ld de,sorted+1
        ld b,SAMPLE_COUNT-1
insert: ld a,(de)
        ld h,d
        ld l,e
search: dec hl
        ld c,(hl)
        inc hl
        cp c
        jr nc,place
        ld (hl),c
        dec hl
        jr search
place:  ld (hl),a
        inc de
        djnz insert
        ret

checksum:
        ld de,$ffff
        ld bc,sorted
checksum_byte:
        ld a,(bc)
        xor d
        ld l,a
        ld h,crcs>>8
        ld a,e
        ld e,(hl)
        inc h
        xor (hl)
        ld d,a
        inc c
        ld a,c
        cp SAMPLE_COUNT
        jp nz,checksum_byte
        jp fold

; Counts the samples by their high digits, and looks for a digit that never came.
histogram:
        ld hl,counts
        ld b,16
        xor a
clear:  ld (hl),a
        inc l
        djnz clear
        ld de,samples
        ld b,SAMPLE_COUNT
tally:  ld a,(de)
        rrca
        rrca
        rrca
        rrca
        and $0f
        ld l,a
        inc (hl)
        inc de
        djnz tally
        ld l,b
        ld c,16
        xor a
        cpir
        ex de,hl
        jp fold

; Multiplies neighbouring samples, divides by a third, and adds the remainders to the score.
products:
        ld iy,samples
        ld b,SAMPLE_COUNT/4
product:
        push bc
        ld h,(iy+0)
        ld e,(iy+1)
        call multiply
        ld a,(iy+2)
        and $3f
        inc a
        ld c,a
        call divide
        push af
        ex de,hl
        call fold
        pop af
        and 7
        call nz,add_score
        ld de,4
        add iy,de
        pop bc
        djnz product
        ret

; HL = H * E.
multiply:
        ld d,0
        ld l,d
        ld b,8
multiply_bit:
        add hl,hl
        jr nc,multiply_next
        add hl,de
multiply_next:
        djnz multiply_bit
        ret

; HL = HL / C, with the remainder in A.
divide: xor a
        ld b,16
divide_bit:
        add hl,hl
        rla
        cp c
        jr c,divide_next
        sub c
        inc l
divide_next:
        djnz divide_bit
        ret

add_score:
        ld hl,score
        ld b,3
score_digits:
        add a,(hl)
        daa
        ld (hl),a
        ret nc
        inc hl
        ld a,1
        djnz score_digits
        ret

; Counts the primes below 256, in D.
find_primes:
        ld hl,sieve
        ld de,sieve+1
        ld bc,255
        ld (hl),b
        ldir
        ld de,2
candidate:
        ld l,e
        bit 0,(hl)
        jr nz,composite
        inc d
        ld a,e
strike: add a,e
        jr c,composite
        ld l,a
        set 0,(hl)
        jr strike
composite:
        inc e
        jr nz,candidate
        jp fold

; Four ticks of a sound driver, with the count in the other registers.
play_voices:
        ld b,4
tick:   exx
        ld ix,voices
        ld b,VOICE_COUNT
voice:  bit 7,(ix+STATUS)
        call z,start_voice
        ld l,(ix+PHASE)
        ld h,(ix+PHASE+1)
        ld e,(ix+PITCH)
        ld d,(ix+PITCH+1)
        add hl,de
        ld (ix+PHASE),l
        ld (ix+PHASE+1),h
        ld a,(ix+LEVEL)
        sub (ix+FADE)
        ld (ix+LEVEL),a
        jr nc,sounding
        res 7,(ix+STATUS)
sounding:
        ld e,h
        ld d,a
        srl d
        rr e
        call fold
        ld de,VOICE_SIZE
        add ix,de
        djnz voice
        exx
        djnz tick
        ret

start_voice:
        call random
        ld (ix+LEVEL),l
        and 7
        ld e,a
        add a,9
        ld (ix+FADE),a
        ld d,0
        ld hl,pitches
        add hl,de
        add hl,de
        ld a,(hl)
        ld (ix+PITCH),a
        inc hl
        ld a,(hl)
        ld (ix+PITCH+1),a
        set 7,(ix+STATUS)
        ret

; A major scale.
pitches:
        dw 1046, 1175, 1319, 1397, 1568, 1760, 1976, 2093

; Takes the samples as a program of operations on DE, each with the sample itself for its operand in C.
run_script:
        ld iy,samples
        ld de,(seed)
        ld b,SAMPLE_COUNT
operation:
        ld c,(iy+0)
        inc iy
        ld a,c
        and 6
        add a,operations&255
        ld l,a
        adc a,operations>>8
        sub l
        ld h,a
        ld a,(hl)
        inc hl
        ld h,(hl)
        ld l,a
        jp (hl)
operated:
        djnz operation
        jp fold

operations:
        dw do_subtract, do_mix, do_halve, do_magnitude

do_subtract:
        ex de,hl
        or a
        sbc hl,bc
        ex de,hl
        jr operated

do_mix: ld a,d
        xor c
        ld d,e
        ld e,a
        jr operated

do_halve:
        sra d
        rr e
        jr operated

do_magnitude:
        ld a,e
        sub c
        jp p,positive
        neg
positive:
        ld e,a
        jr operated
