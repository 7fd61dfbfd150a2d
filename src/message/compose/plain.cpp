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

std::string_view source_of(const message& content) noexcept {
    return content.data ? as_text(*content.data) : std::string_view(content.text);
}

/// Encodes as much of `source` as fits straight into a segment, and says how much that was.
std::size_t fill(segment& target, data_coding dcs, byte_view header, std::string_view source) noexcept {
    const alphabet coding = dcs.alphabet();
    const auto body = segment_access::start(target, dcs, header);
    const std::size_t room = body_room(coding, header.size());
    transcoded done;
    if (coding == alphabet::gsm7) {
        done = encode_gsm7(source, {}, body, room);
    } else if (coding == alphabet::ucs2) {
        done = encode_utf16(source, body, room);
    } else {
        done.read = done.written = std::min(source.size(), room);
        std::copy_n(as_bytes(source).begin(), done.read, body.begin());
    }
    segment_access::set_body_size(target, done.written);
    return done.read;
}

/// Fills numbered segments with one alphabet.
class splitter {
public:
    splitter(std::string_view source, data_coding dcs, segment_list& segments) noexcept
        : source_(source), dcs_(dcs), coding_(dcs.alphabet()), segments_(segments) {}

    bool split(const compose_options& options) {
        const bool wide = wants_wide_reference(options);
        const auto header = std::span(header_).first(1 + concatenation_size(wide));
        const std::size_t limit = std::min(options.max_segments, max_message_segments);
        for (std::size_t done = 0; done < source_.size();) {
            const std::size_t read =
                segments_.size() < limit ? fill(segments_.emplace_back(), dcs_, header, source_.substr(done)) : 0;
            done += read;
            if (read == 0 || (coding_ != alphabet::octets && !may_break(source_, done))) return discard_segments();
        }
        number(first_concatenation(options, wide, segments_.size()), header);
        return true;
    }

private:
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

[[gnu::flatten]] bool fit_plain(const message& content, const compose_options& options, segment& only) noexcept {
    constexpr std::size_t max_utf8_per_septet = 2;
    const std::string_view source = source_of(content);
    if (!is_bare(content, options) || source.size() > max_utf8_per_septet * body_room(alphabet::gsm7, 0)) return false;
    const auto fill_in = [&](alphabet coding) {
        return fill(only, data_coding::make(coding, content.message_class), {}, source);
    };
    if (content.data) return fill_in(alphabet::octets) == source.size();
    // A text that needs UCS-2 often shows it at once.
    if (!opens_outside_alphabet(source)) {
        const std::size_t read = fill_in(alphabet::gsm7);
        if (read == source.size()) return true;
        const bool ran_out_of_room = septet_cost(first_character(source.substr(read)).value) != 0;
        if (ran_out_of_room) return false;
    }
    return options.languages.empty() && !options.transliterate && fill_in(alphabet::ucs2) == source.size();
}

bool split_plain(const message& content, const compose_options& options, segment_list& segments) {
    if (!is_bare(content, options)) return false;
    const std::string_view source = source_of(content);
    const auto split_in = [&](alphabet coding) {
        return splitter(source, data_coding::make(coding, content.message_class), segments).split(options);
    };
    if (content.data) return split_in(alphabet::octets);
    if (!options.languages.empty()) return false;
    // A text that needs UCS-2 nearly always shows it at its first character beyond ASCII.
    const bool may_be_septets = !opens_outside_alphabet(source.substr(skip_ascii(source, 0)));
    if (may_be_septets && split_in(alphabet::gsm7)) return true;
    if (options.transliterate || (may_be_septets && has_default_septets(source))) return false;
    return split_in(alphabet::ucs2);
}

}  // namespace emskit::composing
