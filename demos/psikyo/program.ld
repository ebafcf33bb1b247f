/* Code and constants stay in the program ROM. */
MEMORY {
    rom (rx) : ORIGIN = 0x00000000, LENGTH = 1M
    ram (rw) : ORIGIN = 0x06000000, LENGTH = 1M
}

ENTRY(_start)

SECTIONS {
    .text : { KEEP(*(.text.start)) *(.text .text.* .rodata .rodata.*) . = ALIGN(4); } > rom
    .data : ALIGN(4) { __data_start = .; *(.data .data.*) . = ALIGN(4); __data_end = .; } > ram AT > rom
    .bss : ALIGN(4) { __bss_start = .; *(.bss .bss.* COMMON) . = ALIGN(4); __bss_end = .; } > ram
    /DISCARD/ : { *(.comment .note.* .eh_frame) }
}

__data_image = LOADADDR(.data);
__stack_top = ORIGIN(ram) + LENGTH(ram);
ASSERT(__stack_top - __bss_end >= 16K, "variables leave less than 16 KiB of work RAM for the stack")
