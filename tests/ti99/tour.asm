; Keeps every chip busy for part of each frame, and then idles. What it reads stays in RAM, and so in the state.
; A saved state in tests/saving depends on it staying as it is.
        data >8300, start, >83C0, interrupt
setup:  byte >02, >80, >E2, >81, >06, >82, >9F, >83, >00, >84, >36, >85, >00, >86, >14, >87, >00, >40

start:  li r1, setup
.set:   movb *r1+, @>8C02
        ci r1, start
        jne .set
        li r2, >2000            ; Patterns, names and sprites come from the GROMs.
.fill:  movb @>9800, @>8C00
        dec r2
        jne .fill
        clr r12
        li r0, 2 * 300 + 1      ; The timer interrupts more than twice a frame.
        ldcr r0, 15
        sbz 0
        sbo 2
        sbo 3
        li r3, >A000
        limi 1
.rest:  idle
        jmp .rest

interrupt:
        movb @>8802, r1         ; Status
        a r1, r2
        clr r12
        sbo 3
        sbo 0                   ; Timer
        stcr r1, 15
        sbz 0
        a r1, r2
        ai r4, >0100            ; Keys
        li r12, >24
        ldcr r4, 3
        li r12, 6
        stcr r1, 8
        a r1, r2
        mov r2, r1              ; Cartridge
        andi r1, >1FFE
        clr @>6000(r1)
        a @>6000(r1), r2
        a r2, @>A000(r1)        ; Expansion RAM
        a @>A002(r1), r2
        movb r2, @>8C02         ; Video
        andi r1, >1F00
        ori r1, >4000
        movb r1, @>8C02
        li r5, 24
.copy:  movb @>9800, @>8C00
        dec r5
        jne .copy
        movb @>9800, @>8400     ; Sound
        movb r1, @>9C02         ; Half of a GROM address, which the next interrupt forgets
        rtwp
