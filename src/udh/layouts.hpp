// The layout of each element's data, stated once. `io` either reads (element_reader.hpp) or writes (encode.cpp), and
// offers:
//
//   bits(name, value, width)    a field within an octet; they go from the most significant bit down
//   flag(name, value)           one bit
//   number(name, value)         as many octets as its type has
//   reserved(width)             written as 0 and ignored on reading
//   octets(name, view, count)   exactly so many
//   rest(name, view)            all that remain
//   address_field(name, value)  an address in TPDU form
//   present(name, optional)     a bit that says whether the value comes later
//   trailing(optional)          no bits: the value is present if any octets remain
//   count(name, vector, width)  the number of entries that come later
//   surplus()                   octets that a reader ignores
//   require(condition, why)     refuses the element unless the condition holds
//   explain(words)              what the last field means
#pragma once

#include <climits>

#include <emskit/udh/header.hpp>

#include "udh/concatenation.hpp"

namespace emskit::ie {

constexpr bool is_national(language national) noexcept {
    return national >= national_languages.front() && national <= national_languages.back();
}

void layout(auto& io, element& raw) { io.rest("data", raw.data); }

void layout(auto& io, concatenation& part) {
    io.bits("reference", part.reference, part.wide ? 16 : 8);
    io.number("total", part.total);
    io.number("sequence", part.sequence);
    io.require(sequence_is_in_range(part), "the sequence number must be from 1 to the total");
}

void layout(auto& io, special_message& waiting) {
    io.flag("store", waiting.store);
    io.bits("profile", waiting.profile, 2);
    io.bits("extended kind", waiting.extended_kind, 3);
    io.bits("kind", waiting.kind, 2);
    io.number("count", waiting.count);
}

void layout(auto& io, ports& pair) {
    io.bits("destination", pair.destination, pair.wide ? 16 : 8);
    io.bits("source", pair.source, pair.wide ? 16 : 8);
}

void layout(auto& io, smsc_control& control) {
    io.flag("include header", control.include_header);
    io.flag("cancel after failure", control.cancel_after_failure);
    io.reserved(2);
    io.flag("on still trying", control.on_still_trying);
    io.flag("on giving up", control.on_giving_up);
    io.flag("on permanent error", control.on_permanent_error);
    io.flag("on completion", control.on_completion);
}

void layout(auto& io, source_indicator& indicator) {
    static constexpr std::array names{"reserved", "original sender", "original receiver", "service centre"};
    io.number("source", indicator.source);
    io.explain(
        names[indicator.source <= header_source::service_center ? static_cast<std::size_t>(indicator.source) : 0]);
}

void layout(auto& io, wcmp& message) { io.rest("data", message.data); }

void layout(auto& io, text_format& run) {
    io.number("start", run.start);
    io.number("length", run.length);
    if (run.length == 0) io.explain("0 (default format)");
    io.flag("strikethrough", run.style.strikethrough);
    io.flag("underline", run.style.underline);
    io.flag("italic", run.style.italic);
    io.flag("bold", run.style.bold);
    io.bits("size", run.style.size, 2);
    if (run.style.size > text_size::small) run.style.size = text_size::normal;
    io.bits("align", run.style.align, 2);
    if (io.trailing(run.style.colors)) {
        io.bits("background", run.style.colors->background, 4);
        io.bits("foreground", run.style.colors->foreground, 4);
    }
}

void layout(auto& io, predefined_sound& sound) {
    io.number("position", sound.position);
    io.number("sound", sound.number);
    io.explain(predefined_sound_name(sound.number));
}

void layout(auto& io, user_sound& sound) {
    io.number("position", sound.position);
    io.rest("melody", sound.melody);
    io.require(sound.melody.size() <= user_sound::max_melody_size, "a melody has at most 128 octets");
}

void layout(auto& io, predefined_animation& animation) {
    io.number("position", animation.position);
    io.number("animation", animation.number);
    io.explain(predefined_animation_name(animation.number));
}

template <iei Id, std::size_t Side, std::size_t Frames>
void layout(auto& io, fixed_bitmap<Id, Side, Frames>& bitmap) {
    io.number("position", bitmap.position);
    io.octets("pixels", bitmap.pixels, bitmap.pixel_octets);
}

void layout(auto& io, variable_picture& picture) {
    io.number("position", picture.position);
    io.number("width in octets", picture.width_octets);
    io.require(picture.width_octets != 0, "the width is 0");
    io.number("height", picture.height);
    io.require(picture.height != 0, "the height is 0");
    io.octets("pixels", picture.pixels, std::size_t{picture.width_octets} * picture.height);
    io.surplus();
}

void layout(auto& io, user_prompt& prompt) { io.number("objects", prompt.objects); }

void layout(auto& io, extended_object& object) { io.rest("chunk", object.chunk); }

void layout(auto& io, reused_object& object) {
    io.number("reference", object.reference);
    io.number("position", object.position);
}

void layout(auto& io, compression_control& stream) { io.rest("chunk", stream.chunk); }

void layout(auto& io, distribution_indicator& indicator) {
    io.number("elements", indicator.elements);
    if (indicator.elements == 0) io.explain("0 (all that follow)");
    io.reserved(CHAR_BIT - 1);
    io.flag("no forwarding", indicator.no_forwarding);
}

void layout(auto& io, standard_wvg& drawing) {
    io.number("position", drawing.position);
    io.rest("stream", drawing.stream);
}

void layout(auto& io, character_wvg& drawing) {
    io.number("position", drawing.position);
    io.rest("stream", drawing.stream);
}

void layout(auto& /*io*/, data_request& /*request*/) {}

void layout(auto& io, email_header& header) { io.number("length", header.length); }

void layout(auto& io, hyperlink& link) {
    io.number("position", link.position);
    io.number("title length", link.title_length);
    io.number("URL length", link.url_length);
}

void layout(auto& io, reply_address& reply) { io.address_field("address", reply.to); }

void extension_layout(auto& io, std::optional<byte_view>& extension) {
    if (!extension) return;
    std::size_t length = extension->size();
    io.bits("extension length", length, CHAR_BIT);
    io.octets("extension data", *extension, length);
}

void voice_message_layout(auto& io, voice_message& message, bool deleted) {
    constexpr unsigned days_width = 5;
    io.number("message id", message.id);
    if (deleted) {
        io.present("message extension", message.extension);
        io.reserved(CHAR_BIT - 1);
    } else {
        io.number("seconds", message.seconds);
        io.present("message extension", message.extension);
        io.flag("urgent", message.urgent);
        io.reserved(1);
        io.bits("retention days", message.retention_days, days_width);
        io.address_field("caller", message.caller);
    }
    extension_layout(io, message.extension);
}

void layout(auto& io, enhanced_voice_mail& mail) {
    constexpr unsigned count_width = 5;
    io.present("status extension", mail.extension);
    io.flag("full", mail.full);
    io.flag("almost full", mail.almost_full);
    io.flag("store", mail.store);
    io.bits("profile", mail.profile, 2);
    io.reserved(1);
    io.flag("delete confirmation", mail.delete_confirmation);
    io.address_field("mailbox", mail.mailbox);
    io.number("unread", mail.unread);
    io.reserved(CHAR_BIT - count_width);
    io.count("messages", mail.messages, count_width);
    extension_layout(io, mail.extension);
    for (voice_message& message : mail.messages) voice_message_layout(io, message, mail.delete_confirmation);
}

void language_layout(auto& io, language& table) {
    io.number("language", table);
    io.require(is_national(table), "the language is reserved");
}

void layout(auto& io, single_shift& shift) { language_layout(io, shift.table); }

void layout(auto& io, locking_shift& shift) { language_layout(io, shift.table); }

void layout(auto& io, sim_security& security) {
    io.require(security.id >= iei::first_sim_security && security.id <= iei::last_sim_security,
               "SIM toolkit security has the identifiers 70 to 7F");
}

}  // namespace emskit::ie
