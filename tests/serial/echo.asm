; A console ROM that greets the first serial port, and answers each small letter with its capital.
; It receives by interrupt, and copies what it gets to the second port.

        data >8300, start
        data >8320, receive

start:  li   r12, >1380
        bl   @set_up
        li   r12, >1340
        bl   @set_up
        li   r2, greeting
more:   movb *r2+, r1
        jeq  listen
        bl   @send
        jmp  more
listen: sbo  18                 ; RIENB
        clr  r12
        sbo  1                  ; The 9901 passes the cards' interrupt
        limi 1
rest:   jmp  rest

; Eight bits, no parity and one stop bit, at 9615 baud both ways.
set_up: sbo  31
        li   r1, >8300
        ldcr r1, 8
        sbz  13                 ; No interval
        li   r1, 52
        ldcr r1, 12
        sbo  16                 ; RTSON
        rt

send:   tb   22                 ; XBRE
        jne  send
        ldcr r1, 8
        rt

receive: li  r12, >1340
        clr  r1
        stcr r1, 8
        sbo  18
        li   r12, >1380
        bl   @send
        ci   r1, >6100
        jl   answer
        ai   r1, >E000
answer: li   r12, >1340
        bl   @send
        rtwp

greeting: text "READY "
        byte 0
