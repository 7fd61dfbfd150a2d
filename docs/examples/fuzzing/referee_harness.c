/* Compares the parser's reading of a bare header with emskit's. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <emskit/fuzz.h>

#include "faulty_parser.h"

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    const struct addressing found = read_addressing(data, size);
    char ours[64] = "";
    if (found.has_concatenation)
        sprintf(ours, "concatenation %u %u %u\n", found.reference, found.total, found.sequence);
    if (found.has_ports) sprintf(ours + strlen(ours), "ports %u %u\n", found.destination_port, found.source_port);

    char* theirs = emskit_fuzz_referee(EMSKIT_FUZZ_UDH, data, size, "concatenation ports");
    if (theirs != NULL && strcmp(ours, theirs) != 0) {
        fprintf(stderr, "The parser reads:\n%semskit reads:\n%s", ours, theirs);
        abort();
    }
    free(theirs);
    return 0;
}
