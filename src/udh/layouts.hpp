// The layout of each element's data, stated once. A `Form` walks it to read, to write or to explain, and offers:
//
//   bits(name, value, width)    a field within an octet; they go from the most significant bit down
//   flag(name, value)           one bit
//   number(name, value)         as many octets as its type has
//   reserved(width)             written as 0 and ignored on reading
//   octets(name, view, count)   exactly so many
//   rest(name, view)            all that remain
//   party(name, address)        an address in TPDU form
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

constexpr bool is_national(language tongue) noexcept {
    return tongue >= national_languages.front() && tongue <= national_languages.back();
}

void layout(auto& form, element& raw) { form.rest("data", raw.data); }

void layout(auto& form, concatenation& part) {
    form.bits("reference", part.reference, part.wide ? 16 : 8);
    form.number("total", part.total);
    form.number("sequence", part.sequence);
    form.require(has_a_place(part), "the sequence number must be from 1 to the total");
}

void layout(auto& form, special_message& waiting) {
    form.flag("store", waiting.store);
    form.bits("profile", waiting.profile, 2);
    form.bits("extended kind", waiting.extended_kind, 3);
    form.bits("kind", waiting.kind, 2);
    form.number("count", waiting.count);
}

void layout(auto& form, ports& pair) {
    form.bits("destination", pair.destination, pair.wide ? 16 : 8);
    form.bits("source", pair.source, pair.wide ? 16 : 8);
}

void layout(auto& form, smsc_control& control) {
    form.flag("include header", control.include_header);
    form.flag("cancel after failure", control.cancel_after_failure);
    form.reserved(2);
    form.flag("on still trying", control.on_still_trying);
    form.flag("on giving up", control.on_giving_up);
    form.flag("on permanent error", control.on_permanent_error);
    form.flag("on completion", control.on_completion);
}

void layout(auto& form, source_indicator& indicator) {
    static constexpr std::array names{"reserved", "original sender", "original receiver", "service centre"};
    form.number("source", indicator.source);
    form.explain(
        names[indicator.source <= header_source::service_center ? static_cast<std::size_t>(indicator.source) : 0]);
}

void layout(auto& form, wcmp& message) { form.rest("data", message.data); }

void layout(auto& form, text_format& run) {
    form.number("start", run.start);
    form.number("length", run.length);
    if (run.length == 0) form.explain("0 (default format)");
    form.flag("strikethrough", run.style.strikethrough);
    form.flag("underline", run.style.underline);
    form.flag("italic", run.style.italic);
    form.flag("bold", run.style.bold);
    form.bits("size", run.style.size, 2);
    if (run.style.size > text_size::small) run.style.size = text_size::normal;
    form.bits("align", run.style.align, 2);
    if (form.trailing(run.style.colors)) {
        form.bits("background", run.style.colors->background, 4);
        form.bits("foreground", run.style.colors->foreground, 4);
    }
}

void layout(auto& form, predefined_sound& sound) {
    form.number("position", sound.position);
    form.number("sound", sound.number);
    form.explain(predefined_sound_name(sound.number));
}

void layout(auto& form, user_sound& sound) {
    form.number("position", sound.position);
    form.rest("melody", sound.melody);
    form.require(sound.melody.size() <= user_sound::max_melody_size, "a melody has at most 128 octets");
}

void layout(auto& form, predefined_animation& animation) {
    form.number("position", animation.position);
    form.number("animation", animation.number);
    form.explain(predefined_animation_name(animation.number));
}

template <iei Id, std::size_t Side, std::size_t Frames>
void layout(auto& form, fixed_bitmap<Id, Side, Frames>& bitmap) {
    form.number("position", bitmap.position);
    form.octets("pixels", bitmap.pixels, bitmap.pixel_octets);
}

void layout(auto& form, variable_picture& picture) {
    form.number("position", picture.position);
    form.number("width in octets", picture.width_octets);
    form.require(picture.width_octets != 0, "the width is 0");
    form.number("height", picture.height);
    form.require(picture.height != 0, "the height is 0");
    form.octets("pixels", picture.pixels, std::size_t{picture.width_octets} * picture.height);
    form.surplus();
}

void layout(auto& form, user_prompt& prompt) { form.number("objects", prompt.objects); }

void layout(auto& form, extended_object& object) { form.rest("chunk", object.chunk); }

void layout(auto& form, reused_object& object) {
    form.number("reference", object.reference);
    form.number("position", object.position);
}

void layout(auto& form, compression_control& stream) { form.rest("chunk", stream.chunk); }

void layout(auto& form, distribution_indicator& indicator) {
    form.number("elements", indicator.elements);
    if (indicator.elements == 0) form.explain("0 (all that follow)");
    form.reserved(CHAR_BIT - 1);
    form.flag("no forwarding", indicator.no_forwarding);
}

void layout(auto& form, standard_wvg& drawing) {
    form.number("position", drawing.position);
    form.rest("stream", drawing.stream);
}

void layout(auto& form, character_wvg& drawing) {
    form.number("position", drawing.position);
    form.rest("stream", drawing.stream);
}

void layout(auto& /*form*/, data_request& /*request*/) {}

void layout(auto& form, email_header& header) { form.number("length", header.length); }

void layout(auto& form, hyperlink& link) {
    form.number("position", link.position);
    form.number("title length", link.title_length);
    form.number("URL length", link.url_length);
}

void layout(auto& form, reply_address& reply) { form.party("address", reply.to); }

void extension_layout(auto& form, std::optional<byte_view>& extension) {
    if (!extension) return;
    std::size_t length = extension->size();
    form.bits("extension length", length, CHAR_BIT);
    form.octets("extension data", *extension, length);
}

void voice_message_layout(auto& form, voice_message& message, bool deleted) {
    constexpr unsigned days_width = 5;
    form.number("message id", message.id);
    if (deleted) {
        form.present("message extension", message.extension);
        form.reserved(CHAR_BIT - 1);
    } else {
        form.number("seconds", message.seconds);
        form.present("message extension", message.extension);
        form.flag("urgent", message.urgent);
        form.reserved(1);
        form.bits("retention days", message.retention_days, days_width);
        form.party("caller", message.caller);
    }
    extension_layout(form, message.extension);
}

void layout(auto& form, enhanced_voice_mail& mail) {
    constexpr unsigned count_width = 5;
    form.present("status extension", mail.extension);
    form.flag("full", mail.full);
    form.flag("almost full", mail.almost_full);
    form.flag("store", mail.store);
    form.bits("profile", mail.profile, 2);
    form.reserved(1);
    form.flag("delete confirmation", mail.delete_confirmation);
    form.party("mailbox", mail.mailbox);
    form.number("unread", mail.unread);
    form.reserved(CHAR_BIT - count_width);
    form.count("messages", mail.messages, count_width);
    extension_layout(form, mail.extension);
    for (voice_message& message : mail.messages) voice_message_layout(form, message, mail.delete_confirmation);
}

void language_layout(auto& form, language& table) {
    form.number("language", table);
    form.require(is_national(table), "the language is reserved");
}

void layout(auto& form, single_shift& shift) { language_layout(form, shift.table); }

void layout(auto& form, locking_shift& shift) { language_layout(form, shift.table); }

void layout(auto& form, sim_security& security) {
    form.require(security.id >= iei::first_sim_security && security.id <= iei::last_sim_security,
                 "SIM toolkit security has the identifiers 70 to 7F");
}

}  // namespace emskit::ie
