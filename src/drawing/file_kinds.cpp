#include "drawing/file_kinds.hpp"

#include <algorithm>

#include "core/sentence.hpp"

namespace emskit::drawing {
namespace {

constexpr const char* plain_octets = "application/octet-stream";

/// In the order of the enumeration.
constexpr std::array all_kinds{
    file_facts{file_kind::svg, {"svg", "svgz"}, "image/svg+xml", {}, {}, format::svg},
    file_facts{file_kind::wvg, {"wvg"}, plain_octets, {}, {}, format::wvg},
    file_facts{file_kind::cvg, {"cvg"}, plain_octets, {}, {}, format::cvg},
    file_facts{file_kind::png, {"png"}, "image/png"},
    file_facts{file_kind::gif, {"gif"}, "image/gif"},
    file_facts{file_kind::jpeg, {"jpg", "jpeg"}, "image/jpeg"},
    file_facts{file_kind::webp, {"webp"}, "image/webp"},
    file_facts{file_kind::bmp, {"bmp"}, "image/bmp"},
    file_facts{file_kind::vcard, {"vcf", "vcard"}, "text/vcard", "BEGIN:VCARD", object_type::vcard},
    file_facts{file_kind::vcalendar, {"vcs", "ics"}, "text/x-vcalendar", "BEGIN:VCALENDAR", object_type::vcalendar},
    file_facts{file_kind::melody, {"imy"}, "text/x-imelody", "BEGIN:IMELODY", object_type::melody},
    file_facts{file_kind::midi, {"mid", "midi"}, "audio/midi", "MThd", object_type::midi},
    file_facts{file_kind::unknown, {"bin"}, plain_octets},
};

bool same_letters(std::string_view left, std::string_view right) {
    const auto small = [](char letter) { return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter; };
    return std::ranges::equal(left, right, {}, small, small);
}

}  // namespace

const file_facts& facts_of(file_kind kind) { return all_kinds.at(static_cast<std::size_t>(kind)); }

std::optional<file_kind> kind_sent_as(object_type type) {
    const auto* facts = std::ranges::find(all_kinds, std::optional(type), &file_facts::type);
    return facts == all_kinds.end() ? std::nullopt : std::optional(facts->kind);
}

result<file_kind> recognize(std::string_view name, byte_view contents) {
    std::string_view text = as_text(contents);
    text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
    for (const file_facts& facts : all_kinds) {
        const std::string_view signature = facts.signature;
        if (!signature.empty() && same_letters(text.substr(0, signature.size()), signature)) return facts.kind;
    }
    const std::string_view extension = name.substr(name.rfind('.') + 1);
    const auto* named = std::ranges::find_if(all_kinds, [&](const file_facts& facts) {
        return !extension.empty() && std::ranges::any_of(facts.extensions, [&](std::string_view known) {
            return same_letters(known, extension);
        });
    });
    if (named != all_kinds.end() && named->kind != file_kind::unknown) {
        // The reader of a drawing or a raster has more to say of a wrong signature.
        if (!named->type) return named->kind;
        return error{errc::malformed, "", sentence("a .", extension, " file opens with ", named->signature)};
    }
    if (text.starts_with('<')) return file_kind::svg;
    return error{errc::unsupported, "",
                 "it is none of SVG, WVG, CVG, PNG, GIF, JPEG, WebP, BMP, vCard, vCalendar, iMelody and MIDI"};
}

}  // namespace emskit::drawing
