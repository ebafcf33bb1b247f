; Reads a word in each KiB, writes it, and reads it and its neighbour 256 bytes on.
start:  li r1, >0042
        li r2, >1234
.next:  bl @look
        mov r2, *r1
        bl @look
        xor @page, r1
        bl @look
        xor @page, r1
        ai r2, >0301
        ai r1, >0400
        jnc .next
        b @finish
; A low byte that nothing drives is the last one that the multiplexer latched, so clear that first.
look:   clr @>9000
        mov *r1, @REPORT
        rt
page:   data >0100
