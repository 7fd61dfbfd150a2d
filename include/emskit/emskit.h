/** @file
 * emskit for C99, with a binary interface that stays the same. Link with `pkg-config --libs emskit-c`.
 *
 *     emskit_result* read = emskit_decode(hex, strlen(hex), NULL);
 *     if (emskit_result_error(read)) puts(emskit_fault_text(emskit_result_error(read)));
 *     for (size_t i = 0; i < emskit_result_count(read); ++i) {
 *         puts(emskit_message_text(emskit_result_message(read, i), NULL));
 *     }
 *     emskit_result_free(read);
 *
 * Whatever can fail returns a result, which is never NULL and which the caller frees. A `const` pointer that is
 * returned lives as long as the result that it came from. Arguments are borrowed only for the call. Strings are UTF-8.
 * A `settings` argument is a JSON object with the keys of docs/reference/c.md, or NULL for the defaults. A `size`
 * out-argument may be NULL. Given a NULL handle, or an index past the end, a function gives NULL, 0 or an error.
 * Threads may share any handle, except a draft while it is being changed.
 */
#ifndef EMSKIT_EMSKIT_H
#define EMSKIT_EMSKIT_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

typedef struct emskit_result emskit_result;           /**< An error, or a list of items; and warnings. */
typedef struct emskit_fault emskit_fault;             /**< An error or a warning. */
typedef struct emskit_draft emskit_draft;             /**< A message to send. */
typedef struct emskit_message emskit_message;         /**< A message that was received. */
typedef struct emskit_reassembler emskit_reassembler; /**< Where segments wait for each other. */

/** Such as "0.2.0". */
const char* emskit_version(void);

/* Results */

/** NULL if the call succeeded. After an error there are no items. */
const emskit_fault* emskit_result_error(const emskit_result* result);
size_t emskit_result_warning_count(const emskit_result* result);
const emskit_fault* emskit_result_warning(const emskit_result* result, size_t index);

/** How many items there are. They are all messages, or all strings of octets. */
size_t emskit_result_count(const emskit_result* result);
const emskit_message* emskit_result_message(const emskit_result* result, size_t index);
const uint8_t* emskit_result_octets(const emskit_result* result, size_t index, size_t* size);
/** The same octets, with a NUL after them: for JSON and SVG. */
const char* emskit_result_text(const emskit_result* result, size_t index);
/** Such as "image/svg+xml" or "application/json". */
const char* emskit_result_media_type(const emskit_result* result, size_t index);
void emskit_result_free(emskit_result* result);

/** The name of an `emskit::errc`, such as "truncated". After "unavailable", make the same call again later. */
const char* emskit_fault_code(const emskit_fault* fault);
/** As the standard names it, such as "TP-UDL"; or the key of a setting. */
const char* emskit_fault_field(const emskit_fault* fault);
/** Where it lies, in octets; for a drawing, in bits. Each is -1 where it does not apply. */
int32_t emskit_fault_offset(const emskit_fault* fault);
int32_t emskit_fault_bit_offset(const emskit_fault* fault);
/** The line of a text of several lines, from 1; otherwise 0. */
size_t emskit_fault_line(const emskit_fault* fault);
/** All of it, as one line for people. */
const char* emskit_fault_text(const emskit_fault* fault);

/* Sending */

/** The text may be NULL, if the settings have `text` or `data`. Faults in the arguments of this function and the next
 * are reported when the draft is used. */
emskit_draft* emskit_draft_new(const char* text, const char* settings);
/** Copies the contents of a file to send. Its name says what it is, unless its contents do. */
void emskit_draft_attach(emskit_draft* draft, const char* name, const void* contents, size_t size,
                         const char* settings);
void emskit_draft_free(emskit_draft* draft);

/** The octets of each segment, as SMS-SUBMITs to a number, or as SMS-DELIVERs from a number or a name. */
emskit_result* emskit_submit(const emskit_draft* draft, const char* to);
emskit_result* emskit_deliver(const emskit_draft* draft, const char* from);
/** One item: the JSON of `emskit count --json`. */
emskit_result* emskit_count(const emskit_draft* draft);

/* Reading */

/** The messages in any text that `emskit decode` takes, whole or not. A PDU that is refused gives a warning, or the
 * error if there is no message at all. */
emskit_result* emskit_decode(const char* text, size_t size, const char* settings);
/** The same for the octets of one PDU. */
emskit_result* emskit_parse(const void* octets, size_t size, const char* settings);
/** For each PDU in a text, the JSON of `emskit inspect --json`, and its octets in hex under the key "octets". */
emskit_result* emskit_inspect(const char* text, size_t size, const char* settings);

/** A text may hold NULs, so `size` is given too. NULL if the body is 8-bit data. */
const char* emskit_message_text(const emskit_message* message, size_t* size);
/** NULL if the body is a text. */
const uint8_t* emskit_message_data(const emskit_message* message, size_t* size);
/** The other party: the sender of a DELIVER, or the recipient of a SUBMIT. */
const char* emskit_message_address(const emskit_message* message);
/** The service centre's time stamp in ISO 8601, or NULL if there is none. */
const char* emskit_message_time(const emskit_message* message);
/** 1 if every segment came, and otherwise 0. */
int emskit_message_is_complete(const emskit_message* message);
/** One item: the JSON of `emskit decode --json`, which has all the rest. */
emskit_result* emskit_message_to_json(const emskit_message* message);

size_t emskit_object_count(const emskit_message* message);
/** Such as "wvg", "picture" or "vcard". */
const char* emskit_object_kind(const emskit_message* message, size_t index);
/** The code points of text before it. */
size_t emskit_object_position(const emskit_message* message, size_t index);
const uint8_t* emskit_object_data(const emskit_message* message, size_t index, size_t* size);
/** One item: a drawing as SVG, with nothing in it that runs or fetches. */
emskit_result* emskit_object_to_svg(const emskit_message* message, size_t index);
/** Any object as files that open, such as PNG or vCard. A predefined sound or animation has none. */
emskit_result* emskit_object_to_files(const emskit_message* message, size_t index);

/* Reassembly */

/** The store is "memory" (or NULL), "sqlite:FILE" or a Redis URL. `*opened` is NULL after an error. */
emskit_result* emskit_reassembler_open(const char* store, const char* settings, emskit_reassembler** opened);
void emskit_reassembler_free(emskit_reassembler* inbox);

/** Each stores segments, and gives the messages that those complete or push out. They fail as `emskit_parse` and
 * `emskit_decode` do, and on a text that holds no PDU. */
emskit_result* emskit_reassembler_add(emskit_reassembler* inbox, const void* octets, size_t size, const char* settings);
emskit_result* emskit_reassembler_add_text(emskit_reassembler* inbox, const char* text, size_t size,
                                           const char* settings);
/** Messages that are due: expired, held back for a moment, or left unconfirmed by a process that died. Call it every
 * second or so, until it gives none. */
emskit_result* emskit_reassembler_collect(emskit_reassembler* inbox);
/** Pending messages, whatever their age. Call it until it gives none. */
emskit_result* emskit_reassembler_drain(emskit_reassembler* inbox);
/** Lets SQLite or Redis forget a message that has been handled. Memory needs no confirming. */
emskit_result* emskit_reassembler_confirm(emskit_reassembler* inbox, const emskit_message* handled);

/* Drawings and SMPP */

/** One item: the drawing in another format, such as from "svg" to "wvg". `to` may also be "png". */
emskit_result* emskit_convert(const void* drawing, size_t size, const char* from, const char* to, const char* settings);

/** One item: the fields of a `submit_sm`, `deliver_sm` or `data_sm` as JSON, under the names that SMPP gives them. */
emskit_result* emskit_smpp_read(const void* octets, size_t size);
/** One item: the octets of the PDU that has those fields. */
emskit_result* emskit_smpp_write(const char* fields);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
