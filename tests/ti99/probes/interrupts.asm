; The frame's interrupt: polled, masked at each place on its way, and taken. Then the timer's.
start:  li r0, >2081
        movb r0, @VDPWA
        swpb r0
        movb r0, @VDPWA
        clr r12
        li r2, 12
.poll:  tb 2
        jeq .poll
        clr r0
        movb @VDPSTA, r0
        mov r0, @REPORT
        dec r2
        jne .poll

        limi 2                  ; The 9901 masks it.
.wait:  tb 2
        jeq .wait
        mov r2, @REPORT
        limi 0                  ; The CPU does.
        sbo 2
        mov r2, @REPORT
        limi 1
        bl @spin

        sbz 2
        li r0, 2 * 100 + 1
        ldcr r0, 15
        sbz 0
        sbo 3
        bl @spin
        limi 0
        b @finish

; Counts until twelve more interrupts have come.
spin:   li r2, 12
.again: inc r1
        mov r2, r2
        jgt .again
        rt

interrupt:
        mov r15, r0             ; The mask that it came through
        andi r0, 15
        mov r0, @REPORT
        clr r12
        clr r0
        movb @VDPSTA, r0
        mov r0, @REPORT
        sbo 3
        dec @4(r13)
        src r0, 15              ; MAME's 9901 takes up to 64 cycles to withdraw its request.
        src r0, 15
        rtwp
