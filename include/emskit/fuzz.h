/** @file
 * A kit for fuzzing a parser of SMS headers, in C99: mutators, test vectors and a referee. Link with
 * `pkg-config --libs emskit-fuzz`. This is all that libFuzzer needs:
 *
 *     size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t max_size, unsigned seed) {
 *         return emskit_fuzz_mutate(EMSKIT_FUZZ_UDH, data, size, max_size, seed);
 *     }
 *
 * Every function takes any octets at all, keeps no state, throws nothing, and may be called from any thread. Within a
 * release, the same arguments give the same result. A pointer to octets may be NULL if its size is 0.
 */
#ifndef EMSKIT_FUZZ_H
#define EMSKIT_FUZZ_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/** What one input is. A `format` argument is one of the first four, to which `EMSKIT_FUZZ_MO` may be added. */
enum {
    EMSKIT_FUZZ_UDH = 1,      /**< A user data header, with its length octet first. */
    EMSKIT_FUZZ_TPDU = 2,     /**< One TPDU. */
    EMSKIT_FUZZ_PDU = 3,      /**< The SMSC field and then one TPDU, as a modem has them. */
    EMSKIT_FUZZ_SEGMENTS = 4, /**< Any number of TPDUs, each after one octet that gives its size. */
    EMSKIT_FUZZ_MO = 0x100    /**< The TPDUs come from a handset, as a SUBMIT does. Without this they go to one. */
};

/** Changes the `size` octets of `data`, which has room for `max_size`, and returns the new size. Returns 0, and changes
 * nothing, if the format is unknown, `max_size` is 0 or memory runs out. */
size_t emskit_fuzz_mutate(unsigned format, uint8_t* data, size_t size, size_t max_size, unsigned seed);

/** Writes a mixture of two inputs to `out`, which has room for `max_size` octets. Returns as `emskit_fuzz_mutate` does.
 */
size_t emskit_fuzz_crossover(unsigned format, const uint8_t* first, size_t first_size, const uint8_t* second,
                             size_t second_size, uint8_t* out, size_t max_size, unsigned seed);

/** emskit's own reading of an input, as lines of UTF-8 such as "ports 2948 9200\n". The fuzzing guide lists them.
 * `kinds` names the first words of the lines that are wanted, with spaces between, or is NULL for all; later releases
 * may add kinds. Release the result with `free`. It is NULL if the format is unknown or memory runs out. */
char* emskit_fuzz_referee(unsigned format, const uint8_t* data, size_t size, const char* kinds);

/** One input of a test vector. Later releases may add fields at the end. */
typedef struct emskit_fuzz_vector {
    const char* name;        /**< Such as "sequence-0". It is the same for every seed. */
    const char* description; /**< What is special about it, in words. */
    const char* clause;      /**< Such as "TS 23.040 9.2.3.24.1". */
    const char* basis;       /**< "standard" if the clause gives the action, or "ruling" if emskit chose it. */
    /** What a receiver does. It is "accept" for a valid vector, and otherwise "skip-element", "ignore-header",
     * "discard-object", "adjust" or "refuse". */
    const char* action;
    const char* expect; /**< What the whole message shows, in the referee's lines. Empty after "refuse". */
    const uint8_t* data;
    size_t size;
    size_t part;  /**< Which of the vector's inputs this is, from 1. */
    size_t parts; /**< One for each segment, but just one in all with `EMSKIT_FUZZ_SEGMENTS`. */
} emskit_fuzz_vector;

/** Calls `visit` for each input of each vector, which lives only for that call. The seed chooses the texts and pixels.
 * Returns the number of calls, or 0 if the format is unknown or memory runs out. `visit` must not throw. */
size_t emskit_fuzz_vectors(unsigned format, unsigned seed,
                           void (*visit)(const emskit_fuzz_vector* vector, void* context), void* context);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
