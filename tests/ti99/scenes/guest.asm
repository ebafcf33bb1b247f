; The routines that a script calls, and the noise that the video RAM starts with. The script follows this text, and
; SEED, SCENES_DONE and LOG come before it.

WORKSPACE equ >8300
READ    equ >8800
STATUS  equ >8802
WRITE   equ >8C00
CONTROL equ >8C02

        aorg 0
        data WORKSPACE, start
        data WORKSPACE, expired

; Logs the low byte of the timer's count, as it was on entering clock mode. Up to the read, this and its
; workspace keep A10 low, which would otherwise refresh the count.
count:  sbo 0
        li r1, 8
.delay: dec r1
        jne .delay
        stcr r0, 9
        sbz 0
        sla r0, 7
        movb r0, *r10+
        rt

; Sends the bytes that follow the call, after their count, to one of the ports.
to_control:
        li r2, CONTROL
        jmp send
to_data:
        li r2, WRITE
send:   mov *r11+, r1
.byte:  movb *r11+, *r2
        dec r1
        jne .byte
        inc r11
        andi r11, >FFFE
        rt

; Gives the timer the period that follows the call, and waits for it.
wait:   mov *r11+, r0
        sla r0, 1
        inc r0
        ldcr r0, 15
        sbz 0
; Waits for the timer's next interrupt.
tick:   sbo 3
        limi 1
        idle
expired:
        sbz 3
        rt

; Changes the backdrop at each of the next interrupts, whose number follows the call.
bands:  mov *r11+, r1
        mov r11, r9
.band:  bl @tick
        ai r8, >0700
        movb r8, @CONTROL
        li r0, >8700
        movb r0, @CONTROL
        dec r1
        jne .band
        b *r9

; Ends a scene when the 9901 sees the frame's interrupt.
on_interrupt:
        tb 2
        jeq on_interrupt
        movb @STATUS, *r10+
        jmp ended

; Ends a scene when the status has the frame flag, and logs all that it had until then.
on_flag:
        clr r0
.poll:  socb @STATUS, r0
        jgt .poll
        jeq .poll
        movb r0, *r10+
ended:  inc @SCENES_DONE
        li r10, LOG
        rt

; Every other 2 KiB has only an eighth of its bits set, so that sprites can overlap and still miss.
start:  clr r12
        bl @to_control
        data 2, >0040
        li r2, SEED
        li r4, 25173
        clr r5
.noise: mov r6, r7
        mov r2, r6
        mpy r4, r2
        ai r3, 13849
        mov r3, r2
        mov r5, r0
        sla r0, 5
        jnc .dense
        szc r6, r3
        szc r7, r3
.dense: movb r3, @WRITE
        inc r5
        ci r5, >4000
        jne .noise
        movb @STATUS, r0
        li r10, LOG
        bl @on_flag
        clr @SCENES_DONE
