/* The kit's mutators as a custom mutator for AFL++. Compile it with -DFORMAT=EMSKIT_FUZZ_SEGMENTS, or another format.
 */
#include <stdlib.h>
#include <string.h>

#include <emskit/fuzz.h>

struct mutator {
    unsigned seed;
    uint8_t result[4096];
};

void* afl_custom_init(void* afl, unsigned seed) {
    (void)afl;
    struct mutator* mutator = malloc(sizeof *mutator);
    if (mutator != NULL) mutator->seed = seed;
    return mutator;
}

/* `other` is another input from the queue, or NULL. */
size_t afl_custom_fuzz(struct mutator* mutator, uint8_t* input, size_t size, uint8_t** out, uint8_t* other,
                       size_t other_size, size_t max_size) {
    const unsigned seed = ++mutator->seed;
    if (max_size > sizeof mutator->result) max_size = sizeof mutator->result;
    if (size > max_size) size = max_size;
    *out = mutator->result;
    if (other != NULL && seed % 8 == 0) {
        return emskit_fuzz_crossover(FORMAT, input, size, other, other_size, *out, max_size, seed);
    }
    memcpy(*out, input, size);
    return emskit_fuzz_mutate(FORMAT, *out, size, max_size, seed);
}

void afl_custom_deinit(struct mutator* mutator) { free(mutator); }
