/* FAULTY ON PURPOSE. This parser is the subject of the fuzzing guide. Never use it, or copy from it.
 *
 * It reassembles EMS messages and pretends to show them. Faults 1 to 12 break memory, and fault 13 only gives a wrong
 * answer. Each is a check that is left out unless the environment names it: MENDED=3,10 or MENDED=all.
 */
#include "faulty_parser.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_DIGITS = 20, MAX_USER_DATA = 140, MAX_CHARACTERS = 160, MAX_UNPACKED = 8192, MAX_SHOWN = 64 };
enum { OBJECT_HEADER = 7, STREAM_HEADER = 3 };
enum {
    CONCATENATION_8 = 0x00,
    PORTS_8 = 0x04,
    PORTS_16 = 0x05,
    CONCATENATION_16 = 0x08,
    TEXT_FORMAT = 0x0A,
    VARIABLE_PICTURE = 0x12,
    EXTENDED_OBJECT = 0x14,
    REUSED_OBJECT = 0x15,
    COMPRESSION_CONTROL = 0x16
};

static unsigned long mended_faults;

__attribute__((constructor)) static void read_mended_faults(void) {
    char* list = getenv("MENDED");
    if (list != NULL && strcmp(list, "all") == 0) mended_faults = ~0UL;
    while (list != NULL && *list != '\0') {
        mended_faults |= 1UL << strtoul(list, &list, 10) % 32;
        if (*list != '\0') ++list;
    }
}

/* This comes before each check, so that a check that is left out gives the fuzzer no hint. */
static int mended(int fault) { return (mended_faults >> fault & 1) != 0; }

static volatile uint8_t screen;

static void draw(const uint8_t* octets, size_t size) {
    for (size_t i = 0; i < size; ++i) screen = octets[i];
}

static unsigned big_endian(const uint8_t* octets) { return (unsigned)octets[0] << 8 | octets[1]; }

/* Extended Objects (TS 23.040 9.2.3.24.10.1.13 to 15) */

/* An object or a compressed stream, with its header. It may come in several elements. */
struct record {
    uint8_t* octets;
    size_t size, filled;
};

struct display {
    struct record object, stream; /* Those that are still coming. */
    struct record defined[256];   /* By reference. */
    struct record reused[MAX_SHOWN];
    size_t reuses;
};

static void define_object(struct display* display, struct record object) {
    struct record* known = &display->defined[object.octets[0]];
    draw(object.octets, object.size);
    /* Fault 1: a second object with one reference frees the first, which a reuse may still point to. */
    if (mended(1) && known->octets != NULL) {
        free(object.octets);
        return;
    }
    free(known->octets);
    *known = object;
}

static void reuse_object(struct display* display, uint8_t reference) {
    if (display->defined[reference].octets == NULL || display->reuses == MAX_SHOWN) return;
    display->reused[display->reuses++] = display->defined[reference];
}

/* Adds one element's data to a record, and says whether the record is now whole. */
static int gather(struct record* record, size_t header_size, const uint8_t* data, size_t size) {
    if (record->octets == NULL) {
        if (size < header_size) return 0;
        record->size = header_size + big_endian(data + 1);
        record->octets = malloc(record->size);
        record->filled = 0;
        if (size > record->size) size = record->size;
    }
    /* Fault 2: a continuation may bring more than is left of the announced length. */
    if (mended(2) && size > record->size - record->filled) size = record->size - record->filled;
    memcpy(record->octets + record->filled, data, size);
    record->filled += size;
    return record->filled >= record->size;
}

/* Undoes LZSS, up to the first bad token. `out` has MAX_UNPACKED octets. */
static size_t unpack(const uint8_t* in, size_t size, uint8_t* out) {
    size_t read = 0, written = 0;
    while (read + 1 < size) {
        if (in[read] & 0x80) {
            const size_t count = in[read++] & 0x7F;
            if (count > size - read || count > MAX_UNPACKED - written) break;
            memcpy(out + written, in + read, count);
            read += count;
            written += count;
            continue;
        }
        const size_t length = big_endian(in + read) >> 9, offset = big_endian(in + read) & 0x1FF;
        read += 2;
        if (offset == 0) break;
        /* Fault 3: a slice may start before the output does. */
        if (mended(3) && offset > written) break;
        /* Fault 4: slices may run past the end of the output. That takes at least three segments. */
        if (mended(4) && length > MAX_UNPACKED - written) break;
        const uint8_t* from = out + written - offset;
        for (size_t i = 0; i < length; ++i) out[written++] = from[i];
    }
    return written;
}

static void show_stream(struct display* display, struct record stream) {
    uint8_t* plain = malloc(MAX_UNPACKED);
    size_t size = stream.octets[0] == 0 ? unpack(stream.octets + STREAM_HEADER, stream.size - STREAM_HEADER, plain) : 0;
    for (size_t at = 0; at + 4 <= size;) {
        struct record object = {0};
        if (plain[at] == REUSED_OBJECT) {
            reuse_object(display, plain[at + 1]);
            at += 4;
        } else if (plain[at] == EXTENDED_OBJECT && gather(&object, OBJECT_HEADER, plain + at + 1, size - at - 1)) {
            at += 1 + object.size;
            define_object(display, object);
        } else {
            free(object.octets);
            break;
        }
    }
    free(plain);
    free(stream.octets);
}

/* The header (9.2.3.24) */

/* Where the elements end; 0 if the header is to be ignored. */
static size_t end_of_elements(const uint8_t* header, size_t size) {
    if (size == 0 || header[0] >= size) return 0;
    const size_t end = 1 + (size_t)header[0];
    size_t at = 1;
    while (at + 1 < end) at += 2 + (size_t)header[at + 1];
    /* Fault 5: the last element may run past the end of the header. */
    if (mended(5) && at > end) return 0;
    return at < end ? 0 : end;
}

struct addressing read_addressing(const uint8_t* header, size_t size) {
    struct addressing found = {0};
    const size_t end = end_of_elements(header, size);
    for (size_t at = 1; at < end; at += 2 + (size_t)header[at + 1]) {
        const uint8_t id = header[at], length = header[at + 1];
        const uint8_t* data = header + at + 2;
        if ((id == CONCATENATION_8 && length == 3) || (id == CONCATENATION_16 && length == 4)) {
            const unsigned total = data[length - 2], sequence = data[length - 1];
            if (total == 0 || sequence > total) continue;
            /* Fault 6: the sequence number may be 0. */
            if (mended(6) && sequence == 0) continue;
            found.has_concatenation = 1;
            found.reference = length == 4 ? big_endian(data) : data[0];
            found.total = total;
            found.sequence = sequence;
        } else if ((id == PORTS_8 && length == 2) || (id == PORTS_16 && length == 4)) {
            /* Fault 13: of two port elements the first is used, and the standard says the last. */
            if (!mended(13) && found.has_ports) continue;
            found.has_ports = 1;
            found.destination_port = length == 4 ? big_endian(data) : data[0];
            found.source_port = length == 4 ? big_endian(data + 2) : data[1];
        }
    }
    return found;
}

static void show_element(struct display* display, uint8_t id, const uint8_t* data, size_t size) {
    if (id == TEXT_FORMAT && (size == 3 || size == 4)) {
        uint8_t modes[MAX_CHARACTERS] = {0};
        if (data[0] >= MAX_CHARACTERS) return;
        /* Fault 7: a run may end past the longest text. */
        if (mended(7) && data[0] + data[1] > MAX_CHARACTERS) return;
        memset(modes + data[0], data[2], data[1]);
        draw(modes, sizeof modes);
    } else if (id == VARIABLE_PICTURE && size >= 3) {
        /* Fault 8: the dimensions may promise more pixels than there are. */
        if (mended(8) && (size_t)data[1] * data[2] > size - 3) return;
        draw(data + 3, (size_t)data[1] * data[2]);
    } else if (id == EXTENDED_OBJECT && gather(&display->object, OBJECT_HEADER, data, size)) {
        define_object(display, display->object);
        display->object.octets = NULL;
    } else if (id == COMPRESSION_CONTROL && gather(&display->stream, STREAM_HEADER, data, size)) {
        show_stream(display, display->stream);
        display->stream.octets = NULL;
    } else if (id == REUSED_OBJECT && size == 3) {
        reuse_object(display, data[0]);
    }
}

/* Reassembly (9.2.3.24.1) */

static void show_message(uint8_t* const* headers, size_t count) {
    struct display display = {0};
    for (size_t i = 0; i < count; ++i) {
        const uint8_t* header = headers[i];
        const size_t end = end_of_elements(header, 1 + (size_t)header[0]);
        for (size_t at = 1; at < end; at += 2 + (size_t)header[at + 1]) {
            show_element(&display, header[at], header + at + 2, header[at + 1]);
        }
    }
    for (size_t i = 0; i < display.reuses; ++i) draw(display.reused[i].octets, display.reused[i].size);
    for (size_t i = 0; i < 256; ++i) {
        if (display.defined[i].octets != NULL) free(display.defined[i].octets);
    }
    free(display.object.octets);
    free(display.stream.octets);
}

/* The one message that is waiting for its segments. */
static struct {
    unsigned reference, total, arrived;
    uint8_t** headers;
} waiting;

void forget_segments(void) {
    for (unsigned i = 0; i < waiting.total; ++i) free(waiting.headers[i]);
    free(waiting.headers);
    memset(&waiting, 0, sizeof waiting);
}

/* Takes over the header, which is from malloc. */
static void receive_header(uint8_t* header) {
    const struct addressing part = read_addressing(header, 1 + (size_t)header[0]);
    if (!part.has_concatenation) {
        show_message(&header, 1);
        free(header);
        return;
    }
    /* Fault 9: a later segment may give a higher total than the first, which sized the list. */
    if (part.reference != waiting.reference || (mended(9) && part.total != waiting.total)) forget_segments();
    if (waiting.headers == NULL) {
        waiting.reference = part.reference;
        waiting.total = part.total;
        waiting.headers = calloc(part.total, sizeof *waiting.headers);
    }
    uint8_t** slot = waiting.headers + part.sequence - 1;
    /* Fault 10: a segment that comes twice is counted twice, so the message is shown with a hole in it. */
    if (!(mended(10) && *slot != NULL)) ++waiting.arrived;
    free(*slot);
    *slot = header;
    if (waiting.arrived == waiting.total) {
        show_message(waiting.headers, waiting.total);
        forget_segments();
    }
}

/* The TPDU (9.2.2.1) */

void receive_tpdu(const uint8_t* tpdu, size_t size) {
    if (size < 2 || (tpdu[0] & 0x03) != 0) return;
    const size_t digits = tpdu[1], after_address = 3 + (digits + 1) / 2, user_data_at = after_address + 10;
    if (size < user_data_at) return;

    uint8_t sender[MAX_DIGITS];
    /* Fault 11: the address may have more than 20 digits. */
    if (mended(11) && digits > MAX_DIGITS) return;
    for (size_t i = 0; i < digits; ++i) sender[i] = tpdu[3 + i / 2] >> (i % 2 * 4) & 0x0F;
    draw(sender, digits);

    const int is_7_bit = (tpdu[after_address + 1] & 0x0C) == 0;
    const size_t length = tpdu[user_data_at - 1], octets = is_7_bit ? (length * 7 + 7) / 8 : length;
    if (octets > MAX_USER_DATA) return;
    /* Fault 12: TP-UDL may count more than the TPDU has. */
    if (mended(12) && octets > size - user_data_at) return;
    const uint8_t* user_data = tpdu + user_data_at;
    draw(user_data, octets);

    if ((tpdu[0] & 0x40) == 0 || octets == 0 || user_data[0] >= octets) return;
    receive_header(memcpy(malloc(1 + (size_t)user_data[0]), user_data, 1 + (size_t)user_data[0]));
}
