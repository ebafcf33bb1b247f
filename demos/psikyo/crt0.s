! The reset vectors and the program's entry point.

	.equ	CCR, 0xfffffe92
	.equ	CCR_PURGE_AND_ENABLE, 0x11

	.section .text.start, "ax"
	.long	_start, __stack_top	! power-on reset
	.long	_start, __stack_top	! manual reset

	.global	_start
_start:
	mov.l	1f, r1
	mov	#CCR_PURGE_AND_ENABLE, r0
	mov.b	r0, @r1
	mov.l	2f, r0
	jmp	@r0
	nop
	.align	2
1:	.long	CCR
2:	.long	psikyo_start

	.section .note.GNU-stack, "", @progbits
