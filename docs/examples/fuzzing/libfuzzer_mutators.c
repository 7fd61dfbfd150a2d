/* Makes libFuzzer use the kit's mutators. Compile it with -DFORMAT=EMSKIT_FUZZ_SEGMENTS, or another format. */
#include <emskit/fuzz.h>

size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t max_size, unsigned seed) {
    return emskit_fuzz_mutate(FORMAT, data, size, max_size, seed);
}

size_t LLVMFuzzerCustomCrossOver(const uint8_t* first, size_t first_size, const uint8_t* second, size_t second_size,
                                 uint8_t* out, size_t max_size, unsigned seed) {
    return emskit_fuzz_crossover(FORMAT, first, first_size, second, second_size, out, max_size, seed);
}
