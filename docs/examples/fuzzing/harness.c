/* Gives the parser each TPDU of an input in the format EMSKIT_FUZZ_SEGMENTS. */
#include <stdlib.h>
#include <string.h>

#include "faulty_parser.h"

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    for (size_t at = 0; at < size;) {
        size_t length = data[at++];
        if (length > size - at) length = size - at;
        /* In a block of its own, so that a read past its end is caught. */
        uint8_t* tpdu = malloc(length);
        memcpy(tpdu, data + at, length);
        receive_tpdu(tpdu, length);
        free(tpdu);
        at += length;
    }
    forget_segments();
    return 0;
}
