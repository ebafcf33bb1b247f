; Reads all that answers on the CRU after a reset, and then the 9901's outputs through each of its mirrors.
start:  clr r12
.read:  stcr r0, 16
        mov r0, @REPORT
        ai r12, >20
        ci r12, >80
        jlt .read
        ai r12, >1A0
        ci r12, >2000
        jlt .read
        li r1, >A5C3
        li r2, >0020
.write: mov r2, r12
        ldcr r1, 16
        li r12, >0020
        stcr r0, 16
        mov r0, @REPORT
        clr r12
        stcr r0, 16
        mov r0, @REPORT
        src r1, 3
        ai r2, >01C0
        ci r2, >1000
        jlt .write
