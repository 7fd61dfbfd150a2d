#include "object/stitch.hpp"

#include <algorithm>
#include <array>
#include <climits>
#include <string>

#include <boost/algorithm/string/predicate.hpp>

#include "core/bit_reader.hpp"
#include "core/byte_writer.hpp"
#include "object/pixel_layout.hpp"

namespace emskit {
namespace {

constexpr std::string_view last_line = "\r\nEND:IMELODY\r\n";

/// An iMelody as what comes before its notes, the notes, and what follows them.
struct melody_sections {
    std::string_view header;
    std::string_view notes;
    std::string_view footer;
};

std::optional<melody_sections> sections_of(byte_view melody) {
    constexpr std::string_view opening = "\nMELODY:";
    const std::string_view text = as_text(melody);
    const std::size_t line = text.find(opening);
    if (line == std::string_view::npos) return {};
    const std::size_t start = line + opening.size();
    std::size_t end = std::min(text.find("END:IMELODY", start), text.size());
    while (end > start && (text[end - 1] == '\r' || text[end - 1] == '\n')) --end;
    return melody_sections{text.substr(0, start), text.substr(start, end - start), text.substr(end)};
}

/// The most of `notes`, up to `room` octets, that ends where a note or rest does: after its duration digit. A repeat
/// block stays whole if it can, since each part should also play alone.
std::size_t whole_notes(std::string_view notes, std::size_t room) {
    if (notes.size() <= room) return notes.size();
    constexpr std::string_view note_letters = "cdefgabr", durations = "012345", modifiers = ".:;";
    const auto is_in = [&](std::size_t at, std::string_view set) { return set.find(notes[at]) != set.npos; };
    std::size_t outside_repeat = 0;
    std::size_t anywhere = 0;
    bool in_repeat = false;
    for (std::size_t end = 1; end <= room; ++end) {
        const std::size_t last = end - 1;
        if (is_in(last, "()")) in_repeat = notes[last] == '(';
        const bool ends_duration = last > 0 && is_in(last - 1, note_letters) && is_in(last, durations);
        const std::string_view so_far = notes.substr(0, end);
        const bool ends_switch = so_far.ends_with("on") || so_far.ends_with("off");  // as in ledon and vibeoff
        const bool ends_note = ends_duration || ends_switch || is_in(last, modifiers) || notes[last] == ')';
        if (!ends_note || is_in(end, modifiers)) continue;
        anywhere = end;
        if (!in_repeat) outside_repeat = end;
    }
    return outside_repeat != 0 ? outside_repeat : anywhere;
}

std::optional<bytes> stitch_melodies(std::span<const object> parts) {
    const auto first = sections_of(parts.front().data);
    if (!first) return {};
    bytes whole;
    append(whole, as_bytes(first->header));
    for (const object& part : parts) {
        const auto sections = sections_of(part.data);
        if (!sections) return {};
        append(whole, as_bytes(sections->notes));
    }
    append(whole, as_bytes(first->footer));
    return whole;
}

std::optional<bytes> stitch_pictures(std::span<const object> parts) {
    std::vector<octet_rows> strips;
    std::size_t columns = 0;
    for (const object& part : parts) {
        strips.push_back(rows_of(part));
        columns += strips.back().columns;
        if (strips.back().height != strips.front().height || columns > octet_rows::max_columns) return {};
    }
    const std::size_t height = strips.front().height;
    bytes whole{static_cast<std::uint8_t>(columns * CHAR_BIT), static_cast<std::uint8_t>(height)};
    for (std::size_t row = 0; row < height; ++row) {
        for (const octet_rows& strip : strips) {
            append(whole, byte_view(strip.pixels).subspan(row * strip.columns, strip.columns));
        }
    }
    return whole;
}

}  // namespace

void octet_rows::write_strip(bytes& out, std::size_t first, std::size_t count) const {
    for (std::size_t row = 0; row < height; ++row) append(out, byte_view(pixels).subspan(row * columns + first, count));
}

object octet_rows::strip(std::size_t first, std::size_t count) const {
    object picture{.type = object_type::black_white_picture,
                   .data = {static_cast<std::uint8_t>(count * CHAR_BIT), static_cast<std::uint8_t>(height)}};
    write_strip(picture.data, first, count);
    return picture;
}

octet_rows rows_of(const object& picture) {
    const pixel_layout layout = *layout_of(picture);
    octet_rows rows{.columns = (layout.width + CHAR_BIT - 1) / CHAR_BIT, .height = layout.height};
    rows.pixels.reserve(rows.columns * rows.height);
    bit_reader in(byte_view(picture.data).subspan(picture_header_size));
    for (std::size_t row = 0; row < layout.height; ++row) {
        for (std::size_t x = 0; x < layout.width; x += CHAR_BIT) {
            const auto count = static_cast<unsigned>(std::min<std::size_t>(CHAR_BIT, layout.width - x));
            rows.pixels.push_back(static_cast<std::uint8_t>(in.bits(count) << (CHAR_BIT - count)));
        }
    }
    return rows;
}

std::vector<bytes> split_melody(byte_view melody, std::size_t max_size) {
    // A receiver drops the header and footer of later parts, so they get the shortest that is valid.
    constexpr melody_sections bare{.header = "BEGIN:IMELODY\r\nVERSION:1.2\r\nFORMAT:CLASS1.0\r\nMELODY:",
                                   .footer = last_line};
    const auto whole = sections_of(melody);
    if (!whole) return {};
    std::vector<bytes> parts;
    for (std::string_view notes = whole->notes; !notes.empty();) {
        const melody_sections& frame = parts.empty() ? *whole : bare;
        const std::size_t frame_size = frame.header.size() + frame.footer.size();
        const std::size_t taken = frame_size < max_size ? whole_notes(notes, max_size - frame_size) : 0;
        if (taken == 0) return {};
        bytes& part = parts.emplace_back();
        for (const auto section : {frame.header, notes.substr(0, taken), frame.footer}) append(part, as_bytes(section));
        notes.remove_prefix(taken);
    }
    return parts;
}

bytes without_descriptions(byte_view melody) {
    constexpr auto needed =
        std::to_array<std::string_view>({"BEGIN:", "VERSION:", "FORMAT:", "BEAT:", "STYLE:", "VOLUME:", "MELODY:"});
    const auto sections = sections_of(melody);
    if (!sections) return {melody.begin(), melody.end()};
    bytes shorter;
    for (std::string_view rest = sections->header; !rest.empty();) {
        const std::string_view line = rest.substr(0, std::min(rest.find('\n'), rest.size() - 1) + 1);
        const auto opens_line = [&](std::string_view label) {
            return boost::istarts_with(line, label, std::locale::classic());
        };
        if (std::ranges::any_of(needed, opens_line)) append(shorter, as_bytes(line));
        rest.remove_prefix(line.size());
    }
    append(shorter, as_bytes(sections->notes));
    append(shorter, as_bytes(last_line));
    return shorter;
}

std::optional<object> stitch(std::span<const object> parts) {
    object whole = parts.front();
    if (std::ranges::any_of(parts, [&](const object& part) { return part.type != whole.type; })) return {};
    std::optional<bytes> data;
    if (whole.type == object_type::black_white_picture) data = stitch_pictures(parts);
    if (whole.type == object_type::melody) data = stitch_melodies(parts);
    if (!data) return {};
    whole.data = std::move(*data);
    whole.forward = std::ranges::all_of(parts, &object::forward);
    return whole;
}

}  // namespace emskit
