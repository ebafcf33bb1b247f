! The boot ROM: sets up the SH-2's bus and starts the program in SIMM 1.
! It is linked alone at address 0.

	.equ	PROGRAM, 0x06000000
	.equ	STACK_TOP, 0x02080000
	.equ	BCR1, 0xffffffe0	! BCR2 and WCR follow it
	.equ	CCR, 0xfffffe92
	.equ	CCR_PURGE_AND_ENABLE, 0x11

	.text
	.long	_start, STACK_TOP	! power-on reset
	.long	_start, STACK_TOP	! manual reset

	.org	0x400			! past the vector table
	.global	_start
_start:
	mov.l	bcr1, r1
	mova	bus_settings, r0
	.irp	offset, 0, 4, 8
	mov.l	@r0+, r2
	mov.l	r2, @(\offset, r1)
	.endr
	mov.l	ccr, r1
	mov	#CCR_PURGE_AND_ENABLE, r0
	mov.b	r0, @r1
	mov.l	program, r0
	jmp	@r0
	nop

	.align	2
bcr1:	.long	BCR1
ccr:	.long	CCR
program: .long	PROGRAM
! Bus widths and wait states of the board. The top half is the registers' write password.
bus_settings:
	.long	0xa55a0020, 0xa55a00e8, 0xa55aaa57
