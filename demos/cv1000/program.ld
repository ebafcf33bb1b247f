/* As in the real games, the boot flash is copied to work RAM and the program runs there. This fits
   the CV1000-B's 8 MiB. The first 64 KiB are left alone, because MAME watches a word there for each
   game's idle loop and reads it slowly. */
MEMORY {
    ram (rwx) : ORIGIN = 0x0C010000, LENGTH = 8M - 64K
}

ENTRY(_start)

SECTIONS {
    .text : { KEEP(*(.text.start)) *(.text .text.*) *(.rodata .rodata.*) . = ALIGN(4); } > ram
    .data : ALIGN(4) { *(.data .data.*) . = ALIGN(4); __image_end = .; } > ram
    .bss : ALIGN(4) { __bss_start = .; *(.bss .bss.* COMMON) . = ALIGN(4); __bss_end = .; } > ram
    /DISCARD/ : { *(.comment .note.* .eh_frame) }
}

__stack_top = ORIGIN(ram) + LENGTH(ram);
ASSERT(__stack_top - __bss_end >= 64K, "the program leaves less than 64 KiB of work RAM for the stack")
