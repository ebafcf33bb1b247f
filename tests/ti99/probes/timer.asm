; Reads the 9901's count in clock mode: at once, and after a wait with and without accesses that raise A10.
start:  clr r12
        seto r0
        ldcr r0, 15
        sbz 0
        li r3, 6
        b @low
        aorg >0100
low:    sbo 0
        stcr r0, 15
        mov r0, r4
        li r1, 100
.wait:  dec r1
        jne .wait
        stcr r0, 15
        jmp high
        aorg >0120
high:   stcr r5, 15
        sbz 0
        mov r4, @REPORT
        mov r0, @REPORT
        mov r5, @REPORT
        dec r3
        jne low
