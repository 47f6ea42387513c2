/* A program for qemu-arm, with plain memory where an STM32F4 has its registers. */
ENTRY(start)
PHDRS { program PT_LOAD FLAGS(7); peripherals PT_LOAD FLAGS(6); core PT_LOAD FLAGS(6); }
SECTIONS
{
    .program 0x20000000 : { *(.text* .rodata* .data* .bss* COMMON) } :program
    .peripherals 0x40000000 : { LONG(0) . = 0x30000; } :peripherals
    .core 0xE000E000 : { LONG(0) . = 0x35000; } :core
    /DISCARD/ : { *(.vector_table* .ARM.exidx*) }
}
