#include "fuzz/vectors/expectation.hpp"

#include <algorithm>
#include <climits>
#include <stdexcept>

#include <emskit/object/content.hpp>

#include "core/byte_writer.hpp"
#include "core/sentence.hpp"
#include "fuzz/samples.hpp"

namespace emskit::fuzz {

std::string clause_of(iei id) {
    // After 9.2.3.24.
    static constexpr auto subclauses = std::to_array<std::pair<iei, const char*>>({
        {iei::concatenation_8, "1"},
        {iei::special_message, "2"},
        {iei::ports_8, "3"},
        {iei::ports_16, "4"},
        {iei::smsc_control, "5"},
        {iei::source_indicator, "6"},
        {iei::first_sim_security, "7"},
        {iei::concatenation_16, "8"},
        {iei::wcmp, "9"},
        {iei::text_format, "10.1.1"},
        {iei::predefined_sound, "10.1.2"},
        {iei::user_sound, "10.1.3"},
        {iei::predefined_animation, "10.1.4"},
        {iei::large_animation, "10.1.5"},
        {iei::small_animation, "10.1.6"},
        {iei::large_picture, "10.1.7"},
        {iei::small_picture, "10.1.8"},
        {iei::variable_picture, "10.1.9"},
        {iei::user_prompt, "10.1.10"},
        {iei::standard_wvg, "10.1.11"},
        {iei::character_wvg, "10.1.12"},
        {iei::extended_object, "10.1.13"},
        {iei::reused_object, "10.1.14"},
        {iei::compression_control, "10.1.15"},
        {iei::distribution_indicator, "10.1.16"},
        {iei::reply_address, "10.1.17"},
        {iei::data_request, "10.1.18"},
        {iei::email_header, "11"},
        {iei::hyperlink, "12"},
        {iei::enhanced_voice_mail, "13"},
        {iei::single_shift, "15"},
        {iei::locking_shift, "16"},
    });
    for (const auto& [defined, subclause] : subclauses) {
        if (defined == id) return sentence("9.2.3.24.", subclause);
    }
    throw std::logic_error(sentence("the vectors know no clause for the element ", to_string(id)));
}

requirement expectation::add(const built_element& built) {
    const iei id = built.raw.id;
    if (built.breaks_layout) {
        // Only these clauses say what becomes of an impossible value.
        const bool foreseen = std::holds_alternative<ie::concatenation>(built.value) || id == iei::single_shift ||
                              id == iei::locking_shift;
        return {clause_of(id), reaction::skip_element, foreseen ? basis::standard : basis::ruling};
    }
    current_ = &built.raw;
    const auto [action, source] = std::visit([this](const auto& typed) { return this->apply(typed); }, built.value);
    if (action != reaction::accept || !built.sets_reserved_bits) return {clause_of(id), action, source};
    return {"9.2.3.24", adjusted(", which is ignored").action, basis::standard};
}

message expectation::with_final_sound() const {
    message whole = shown_;
    whole.text = body_.shown(tables_).text;
    whole.objects.push_back(final_sound_);
    std::ranges::stable_sort(whole.objects, {}, &object::position);
    return whole;
}

expectation::outcome expectation::keep() {
    shown_.elements.push_back(*current_);
    return {};
}

expectation::outcome expectation::adjusted(std::string_view how) {
    adjustment_ = how;
    return {reaction::adjust, basis::ruling};
}

expectation::outcome expectation::reaching(std::size_t end) {
    return end > body_.length() ? adjusted(", which is read as reaching the end of the text") : outcome{};
}

std::size_t expectation::within_text(std::size_t position) const { return std::min(position, body_.length()); }

expectation::outcome expectation::show(object_type type, bytes dimensions, byte_view content, std::size_t position) {
    append(dimensions, content);
    shown_.objects.push_back({.type = type, .data = std::move(dimensions), .position = within_text(position)});
    return reaching(position);
}

expectation::outcome expectation::show_drawing(byte_view stream, std::size_t position) {
    if (stream.empty()) return {reaction::discard_object, basis::ruling};
    return show(object_type::drawing, {}, stream, position);
}

expectation::outcome expectation::apply(const element& /*raw*/) { return keep(); }
expectation::outcome expectation::apply(const ie::wcmp& /*control*/) { return keep(); }
expectation::outcome expectation::apply(const ie::enhanced_voice_mail& /*mail*/) { return keep(); }
expectation::outcome expectation::apply(const ie::sim_security& /*security*/) { return keep(); }
expectation::outcome expectation::apply(const ie::concatenation& /*part*/) { return {}; }

expectation::outcome expectation::apply(const ie::special_message& waiting) {
    shown_.waiting.push_back(waiting);
    return {};
}

expectation::outcome expectation::apply(const ie::ports& pair) {
    constexpr unsigned first_free_8_bit_port = 240, first_reserved_16_bit_port = 49152;
    const bool reserved = pair.wide ? std::max(pair.destination, pair.source) >= first_reserved_16_bit_port
                                    : std::min(pair.destination, pair.source) < first_free_8_bit_port;
    if (reserved) return {reaction::skip_element};
    shown_.ports = pair;
    return {};
}

expectation::outcome expectation::apply(const ie::smsc_control& control) {
    shown_.smsc_control = control;
    return {};
}

expectation::outcome expectation::apply(const ie::source_indicator& indicator) {
    const bool reserved =
        indicator.source < ie::header_source::sender || indicator.source > ie::header_source::service_center;
    return reserved ? outcome{reaction::skip_element} : keep();
}

expectation::outcome expectation::apply(const ie::text_format& run) {
    if (run.start > body_.length()) return {reaction::skip_element, basis::ruling};
    const std::size_t end = std::size_t{run.start} + run.length;
    shown_.formats.push_back({run.start, within_text(end) - run.start, run.style});
    return reaching(end);
}

expectation::outcome expectation::apply(const ie::predefined_sound& sound) {
    if (predefined_sound{sound.number} > predefined_sound::chord_low) return {reaction::discard_object};
    return show(object_type::predefined_sound, {sound.number}, {}, sound.position);
}

expectation::outcome expectation::apply(const ie::user_sound& sound) {
    return show(object_type::melody, {}, sound.melody, sound.position);
}

expectation::outcome expectation::apply(const ie::predefined_animation& animation) {
    if (predefined_animation{animation.number} > predefined_animation::devil) return {reaction::discard_object};
    return show(object_type::predefined_animation, {animation.number}, {}, animation.position);
}

template <iei Id, std::size_t Side, std::size_t Frames>
expectation::outcome expectation::apply(const ie::fixed_bitmap<Id, Side, Frames>& bitmap) {
    if (Frames == 1) return show(object_type::black_white_picture, {Side, Side}, bitmap.pixels, bitmap.position);
    return show(object_type::black_white_animation, {Side, Side, Frames, basic_animation_control}, bitmap.pixels,
                bitmap.position);
}

expectation::outcome expectation::apply(const ie::variable_picture& picture) {
    const auto width = static_cast<std::uint8_t>(picture.width_octets * CHAR_BIT);
    return show(object_type::black_white_picture, {width, picture.height}, picture.pixels, picture.position);
}

expectation::outcome expectation::apply(const ie::standard_wvg& drawing) {
    return show_drawing(drawing.stream, drawing.position);
}

expectation::outcome expectation::apply(const ie::character_wvg& drawing) {
    return show_drawing(drawing.stream, drawing.position);
}

/// Only the final sound follows it, so any other count is wrong.
expectation::outcome expectation::apply(const ie::user_prompt& prompt) {
    final_sound_.prompt = prompt.objects != 0;
    if (prompt.objects == 0) return {reaction::skip_element, basis::ruling};
    return prompt.objects == 1 ? outcome{}
                               : adjusted(", and so counts objects that are not there; the sound is still offered");
}

// No element that is built from its layout alone holds a whole record. object_faults.cpp has those that do.
expectation::outcome expectation::apply(const ie::extended_object& /*piece*/) {
    return {reaction::discard_object, basis::ruling};
}

expectation::outcome expectation::apply(const ie::reused_object& /*reuse*/) {
    return {reaction::discard_object, basis::ruling};
}

expectation::outcome expectation::apply(const ie::compression_control& /*piece*/) {
    return {reaction::discard_object, basis::ruling};
}

expectation::outcome expectation::apply(const ie::distribution_indicator& indicator) {
    final_sound_.forward = !indicator.no_forwarding;
    return {};
}

expectation::outcome expectation::apply(const ie::data_request& /*request*/) {
    shown_.data_request = true;
    return {};
}

expectation::outcome expectation::apply(const ie::email_header& header) {
    shown_.email_header_length = within_text(header.length);
    return reaching(header.length);
}

expectation::outcome expectation::apply(const ie::hyperlink& link) {
    // Positions count from 1, so a sender who gives 0 is taken to count from 0.
    const std::size_t start = link.position == 0 ? 0 : link.position - 1U;
    const std::size_t url_start = start + link.title_length + 1;
    if (url_start > body_.length()) return {reaction::skip_element, basis::ruling};
    const std::size_t end = url_start + link.url_length;
    shown_.links.push_back({start, link.title_length, within_text(end) - url_start});
    return link.position == 0 ? adjusted(", which is read as the first character") : reaching(end);
}

expectation::outcome expectation::apply(const ie::reply_address& reply) {
    shown_.reply_address = reply.to;
    return {};
}

expectation::outcome expectation::apply(const ie::single_shift& shift) {
    tables_.single = shift.table;
    return {};
}

expectation::outcome expectation::apply(const ie::locking_shift& shift) {
    tables_.locking = shift.table;
    return {};
}

}  // namespace emskit::fuzz
