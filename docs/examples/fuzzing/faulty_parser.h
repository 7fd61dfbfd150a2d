/* FAULTY ON PURPOSE. This parser is the subject of the fuzzing guide. Never use it, or copy from it. */
#ifndef FAULTY_PARSER_H
#define FAULTY_PARSER_H

#include <stddef.h>
#include <stdint.h>

/* What a header says about where its message goes. */
struct addressing {
    int has_concatenation, has_ports;
    unsigned reference, total, sequence;
    unsigned destination_port, source_port;
};

/* Reads a user data header, with its length octet first. */
struct addressing read_addressing(const uint8_t* header, size_t size);

/* Takes in one SMS-DELIVER, and shows the message if that was its last segment. */
void receive_tpdu(const uint8_t* tpdu, size_t size);

/* Drops the segments of a message that is not yet whole. */
void forget_segments(void);

#endif
