; Scans each column with and without Alpha Lock's line low. Once two whole scans agree, it reports each column that
; is not as it was, with its rows above its number. Q ends it, so that comes last.
LAST    equ >8340
KNOWN   equ >8360
start:  clr r1
        clr r3
.column: mov r1, r0
        sla r0, 7
        li r12, >24
        ldcr r0, 4
        li r12, 6
        mov r1, r2
        srl r2, 1
        stcr r2, 8
        c r2, @LAST(r1)
        jeq .same
        inc r3
.same:  mov r2, @LAST(r1)
        inct r1
        ci r1, 32
        jne .column
        mov r3, r3
        jne start

        clr r1
.tell:  mov @LAST(r1), r2
        c r2, @KNOWN(r1)
        jeq .next
        mov r2, @KNOWN(r1)
        mov r2, @REPORT
        ci r2, >BF0D
        jeq .end
.next:  inct r1
        ci r1, 32
        jne .tell
        jmp start
.end:
