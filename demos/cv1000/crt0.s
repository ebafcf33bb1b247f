! The entry point, and the entries for exceptions and interrupts. VBR points at _start.

	.equ	BOOT_FLASH, 0xa0000000
	.equ	EXPEVT, 0xffffffd4
	.equ	INTEVT2, 0xa4000000

	.section .text.start, "ax"
	.global	_start
! This much runs in the boot flash, and copies the image to where it was linked.
_start:
	mov.l	flash, r1
	mov.l	image, r2
	mov.l	image_end, r3
	ldc	r2, vbr
1:	mov.l	@r1+, r0
	mov.l	r0, @r2
	add	#4, r2
	cmp/hs	r3, r2
	bf	1b
	mov.l	stack, r15
	mov.l	start, r0
	jmp	@r0
	nop
	.align	2
flash:	.long	BOOT_FLASH
image:	.long	_start
image_end: .long __image_end
stack:	.long	__stack_top
start:	.long	cv1000_start

! Calls the C function that cv1000_handlers has for the event's code. The CPU has switched to its
! second bank of r0 to r7, so only the other registers that C may change need saving.
	.macro	dispatch offset, event_register
	.org	\offset
	sts.l	pr, @-r15
	sts.l	macl, @-r15
	sts.l	mach, @-r15
	mov.l	1f, r0
	mov.l	@r0, r0
	shlr2	r0
	shlr	r0
	mov.l	2f, r1
	mov.l	@(r0, r1), r0
	jsr	@r0
	nop
	lds.l	@r15+, mach
	lds.l	@r15+, macl
	lds.l	@r15+, pr
	rte
	nop
	.align	2
1:	.long	\event_register
2:	.long	cv1000_handlers
	.endm

	dispatch 0x100, EXPEVT
	dispatch 0x600, INTEVT2

	.section .note.GNU-stack, "", @progbits
