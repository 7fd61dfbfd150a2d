#include "message/compose/plain.hpp"

#include <algorithm>
#include <array>
#include <limits>

#include "core/random.hpp"
#include "message/element_sizes.hpp"
#include "text/boundary.hpp"
#include "text/gsm7.hpp"
#include "tpdu/segment_access.hpp"

namespace emskit::composing {
namespace {

bool is_bare(const message& content, const compose_options& options) noexcept {
    return content.formats.empty() && content.objects.empty() && content.links.empty() && content.waiting.empty() &&
           content.elements.empty() && !content.dcs && !content.ports && !content.reply_address &&
           !content.email_header_length && !content.smsc_control && !content.data_request &&
           (!content.data || content.text.empty()) && !options.carrier && options.max_segments != 0;
}

/// Fills segments with one alphabet, encoding straight into them.
class splitter {
public:
    splitter(std::string_view source, data_coding dcs, segment_list& segments) noexcept
        : source_(source), dcs_(dcs), coding_(dcs.alphabet()), segments_(segments) {}

    bool into_one() {
        constexpr std::size_t max_utf8_per_unit = 3;
        if (source_.size() > max_utf8_per_unit * body_room(coding_, 0)) return false;
        return fill(source_, {}) == source_.size() || discard_segments();
    }

    bool into_several(const compose_options& options) {
        const bool wide = wants_wide_reference(options);
        const auto header = std::span(header_).first(1 + concatenation_size(wide));
        const std::size_t limit = std::min(options.max_segments, max_message_segments);
        for (std::size_t done = 0; done < source_.size();) {
            const std::size_t read = segments_.size() < limit ? fill(source_.substr(done), header) : 0;
            done += read;
            if (read == 0 || (coding_ != alphabet::octets && !may_break(source_, done))) return discard_segments();
        }
        number(first_concatenation(options, wide, segments_.size()), header);
        return true;
    }

private:
    /// Adds a segment with as much of `rest` as fits, and says how much that was.
    std::size_t fill(std::string_view rest, byte_view header) {
        segment& added = segments_.emplace_back();
        const auto room = segment_access::start(added, dcs_, header).first(body_room(coding_, header.size()));
        transcoded done;
        if (coding_ == alphabet::gsm7) {
            done = encode_gsm7(rest, {}, room);
        } else if (coding_ == alphabet::ucs2) {
            done = encode_utf16(rest, room);
        } else {
            done.read = done.written = std::min(rest.size(), room.size());
            std::ranges::copy(as_bytes(rest).first(done.read), room.begin());
        }
        segment_access::set_body_size(added, done.written);
        return done.read;
    }

    /// The total is known only at the end, so the headers are written then, over blanks of their size.
    void number(const ie::concatenation& first, std::span<std::uint8_t> header) {
        header_builder built;
        static_cast<void>(built.add(first));  // its numbers are in range, and there is room
        std::ranges::copy(built.view().octets(), header.begin());
        for (segment& each : segments_) {
            const std::size_t body_size = each.body().size();
            segment_access::start(each, dcs_, header);
            segment_access::set_body_size(each, body_size);
            ++header.back();  // the sequence number
        }
    }

    bool discard_segments() noexcept {
        segments_.clear();
        return false;
    }

    std::string_view source_;
    data_coding dcs_;
    alphabet coding_;
    segment_list& segments_;
    std::array<std::uint8_t, 1 + concatenation_size(true)> header_{};
};

/// Whether the first character is beyond ASCII, and in neither default table.
bool opens_outside_alphabet(std::string_view text) noexcept {
    return !text.empty() && as_bytes(text).front() >= first_non_ascii && septet_cost(first_character(text).value) == 0;
}

bool has_default_septets(std::string_view text) noexcept {
    std::array<std::uint8_t, segment::capacity> septets;
    while (const std::size_t read = encode_gsm7(text, {}, septets).read) text.remove_prefix(read);
    return text.empty();
}

}  // namespace

bool wants_wide_reference(const compose_options& options) noexcept {
    return options.wide_reference || options.reference.value_or(0) > std::numeric_limits<std::uint8_t>::max();
}

ie::concatenation first_concatenation(const compose_options& options, bool wide, std::size_t total) {
    const std::uint64_t reference = options.reference ? *options.reference : system_random();
    return {
        .reference = wide ? static_cast<std::uint16_t>(reference) : std::uint16_t{static_cast<std::uint8_t>(reference)},
        .total = static_cast<std::uint8_t>(total),
        .wide = wide};
}

[[gnu::flatten]] bool split_plain(const message& content, const compose_options& options, segment_list& segments) {
    if (!is_bare(content, options)) return false;
    const auto in = [&](alphabet coding) {
        const std::string_view source = content.data ? as_text(*content.data) : std::string_view(content.text);
        return splitter(source, data_coding::make(coding, content.message_class), segments);
    };
    if (content.data) return in(alphabet::octets).into_one() || in(alphabet::octets).into_several(options);
    // A text that needs UCS-2 often shows it at once, and nearly always at its first character beyond ASCII.
    const std::string_view text = content.text;
    if (!opens_outside_alphabet(text) && in(alphabet::gsm7).into_one()) return true;
    if (!options.languages.empty()) return false;
    const bool may_be_septets = !opens_outside_alphabet(text.substr(skip_ascii(text, 0)));
    if (may_be_septets && in(alphabet::gsm7).into_several(options)) return true;
    if (options.transliterate || (may_be_septets && has_default_septets(text))) return false;
    return in(alphabet::ucs2).into_one() || in(alphabet::ucs2).into_several(options);
}

}  // namespace emskit::composing
