! The program's entry point and its interrupt handlers.

	.equ	VBLANK_ACK, 0x25100000
	.equ	DMA_ACK, 0x25110000

	.section .text.start, "ax"
	.global	_start
_start:
	mov.l	1f, r15
	mov.l	2f, r0
	jmp	@r0
	nop
	.align	2
1:	.long	__stack_top
2:	.long	cps3_start

! A handler that acknowledges its interrupt and counts it. The work is left to the main program.
	.macro	counting_handler name, acknowledge, counter
	.global	\name
	.align	2
\name:
	mov.l	r0, @-r15
	mov.l	r1, @-r15
	mov.l	1f, r1
	mov.l	r0, @r1
	mov.l	2f, r1
	mov.l	@r1, r0
	add	#1, r0
	mov.l	r0, @r1
	mov.l	@r15+, r1
	mov.l	@r15+, r0
	rte
	nop
	.align	2
1:	.long	\acknowledge
2:	.long	\counter
	.endm

	.text
	counting_handler cps3_count_vblank, VBLANK_ACK, cps3_vblanks
	counting_handler cps3_count_dma, DMA_ACK, cps3_dmas

	.section .note.GNU-stack, "", @progbits
