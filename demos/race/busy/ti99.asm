; The race's program for the TI-99/4A with the 32 KiB expansion. It is never idle, and each interrupt moves 32 sprites,
; streams a page of GROM into the picture and changes three tones.

RAM     equ >A000
report  equ >A800               ; Four 32-bit words: a signature, the rounds, the failed checks and a digest
MAIN    equ >8300               ; Workspaces
SPARE   equ >8320
HANDLER equ >8340
SOUND   equ >8400
VDP_STATUS equ >8802
VDP_DATA equ >8C00
VDP_CONTROL equ >8C02
GROM_DATA equ >9800
GROM_ADDRESS equ >9C02
CHECKED_ROUND equ 4

WRITE   equ >4000               ; Added to a video address
NAMES   equ >0000               ; The tables in video RAM
SPRITES equ >0300
COLOURS equ >0380
PATTERNS equ >0800
LIT     equ 8                   ; A cell of the report is this or 0

        org 0
        data MAIN,start
        data HANDLER,on_interrupt

settings:
        data >8000,>81E2,>8200,>830E,>8401,>8506,>8602,>8701

; Sends R0 to the video chip, low byte first.
control:
        swpb r0
        movb r0,@VDP_CONTROL
        swpb r0
        movb r0,@VDP_CONTROL
        rt

start:  bl @prepare
        li r1,report
        li r0,>5241
        mov r0,*r1+
        li r0,>4345
        mov r0,*r1+
.clear: clr *r1+
        ci r1,report+16
        jne .clear
        li r1,settings
.set:   mov *r1+,r0
        bl @control
        ci r1,control
        jne .set

; Noise in the first 6 KiB of video RAM, and then two plain colours for the report
        li r0,WRITE
        bl @control
        li r1,>1800
        li r2,1
        li r3,>002D
.noise: sla r2,1
        jnc .keep
        xor r3,r2
.keep:  movb r2,@VDP_DATA
        dec r1
        jne .noise
        li r0,WRITE+COLOURS
        bl @control
        li r0,>11FF
        movb r0,@VDP_DATA
        swpb r0
        movb r0,@VDP_DATA
        li r0,>9200
.voice: movb r0,@SOUND
        ai r0,>2000
        ci r0,>F200
        jne .voice
        clr r12
        sbo 2

again:  limi 1
        bl @round
        limi 0
        mov @rounds,@report+4
        mov @rounds+2,r0
        mov r0,@report+6
        ci r0,CHECKED_ROUND
        jne .check
        mov @rounds,r0
        jne .check
        mov @digest,@report+12
        mov @digest,@report+14
; The samples must have come out in order.
.check: li r1,sorted
.next:  movb *r1+,r0
        cb r0,*r1
        jle .fine
        inc @report+10
.fine:  ci r1,sorted+SAMPLE_COUNT-1
        jne .next
        jmp again

on_interrupt:
        movb @VDP_STATUS,r0
        ai r10,>100             ; The frame, in the high byte

        li r0,WRITE+NAMES
        bl @control
        li r1,report
.word:  mov *r1+,r2
        li r3,16
.bit:   clr r0
        sla r2,1
        jnc .dark
        li r0,LIT*>100
.dark:  movb r0,@VDP_DATA
        dec r3
        jne .bit
        ci r1,report+16
        jne .word

; The next eight rows of the picture
        clr r0
        movb r0,@GROM_ADDRESS
        movb r10,@GROM_ADDRESS
        li r3,256
.cell:  movb @GROM_DATA,@VDP_DATA
        dec r3
        jne .cell

        li r0,WRITE+SPRITES
        bl @control
        clr r3
.sprite:
        mov r3,r0
        a r10,r0
        andi r0,>7F00
        ai r0,>2800             ; Below the report
        movb r0,@VDP_DATA
        mov r3,r0
        sla r0,3
        s r10,r0
        movb r0,@VDP_DATA
        movb r3,@VDP_DATA
        mov r3,r0
        srl r0,2
        andi r0,>0F00
        movb r0,@VDP_DATA
        ai r3,>400
        ci r3,>8000
        jne .sprite

        li r1,>8000
.tone:  movb r1,@SOUND
        mov r1,r0
        srl r0,3
        a r10,r0
        andi r0,>3F00
        movb r0,@SOUND
        ai r1,>2000
        ci r1,>E000
        jne .tone
        rtwp
