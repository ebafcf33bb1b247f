// Reading the NAND flash.
#include "cv1000.h"

enum { PAGE_DATA = 2048, READ = 0x00, READ_CONFIRM = 0x30 };

void cv1000_nand_read(void *to, uint32_t offset, size_t size) {
    uint8_t *out = to;
    NAND_ENABLE = 1;
    for (uint32_t page = offset / PAGE_DATA, column = offset % PAGE_DATA; size; page++, column = 0) {
        NAND_COMMAND = READ;
        NAND_ADDRESS = column;
        NAND_ADDRESS = column >> 8;
        NAND_ADDRESS = page;
        NAND_ADDRESS = page >> 8;
        NAND_COMMAND = READ_CONFIRM;
        while (!(NAND_STATUS & NAND_READY)) {
        }
        for (; size && column < PAGE_DATA; size--, column++)
            *out++ = NAND_DATA;
    }
    NAND_ENABLE = 0;
}
