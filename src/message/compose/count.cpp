#include <algorithm>
#include <set>

#include <emskit/message/compose.hpp>
#include <emskit/object/picture.hpp>

#include "core/sentence.hpp"
#include "core/try.hpp"
#include "message/compose/body.hpp"
#include "message/room_search.hpp"
#include "text/unicode.hpp"

namespace emskit {
namespace {

compose_options without_randomness(compose_options options) {
    options.reference = options.reference.value_or(0);
    return options;
}

std::vector<std::string> characters_outside(std::string_view text, std::span<const language> languages) {
    const std::vector<shift_tables> tables = composing::permitted_tables(languages);
    std::set<char32_t> seen;
    std::vector<std::string> outside;
    for (const char32_t character : to_code_points(text)) {
        if (seen.insert(character).second && !composing::any_table_has(tables, character)) {
            append_utf8(outside.emplace_back(), character);
        }
    }
    return outside;
}

}  // namespace

result<message_cost> count(const message& content, const compose_options& options) {
    EMSKIT_TRY(composition made, compose(content, without_randomness(options)));
    const segment& last = made.segments.back();
    message_cost cost{
        .segments = made.segments.size(), .alphabet = last.dcs().alphabet(), .changes = std::move(made.changes)};
    const std::size_t unit = cost.alphabet == alphabet::ucs2 ? 2 : 1;
    cost.remaining = (body_room(cost.alphabet, last.header().octets().size()) - last.body().size()) / unit;

    std::set<language> in_use;
    for (const segment& each : made.segments) {
        cost.units += each.body().size() / unit;
        const shift_tables tables = each.header().tables();
        in_use.insert({tables.locking, tables.single});
    }
    cost.languages.assign(in_use.upper_bound(language::none), in_use.end());

    if (cost.alphabet == alphabet::ucs2) {
        cost.ucs2_characters = characters_outside(content.text, options.languages);
        if (cost.ucs2_characters.empty()) cost.ucs2_characters = characters_outside(content.text, {});
    }
    return cost;
}

result<std::size_t> room_for(const message& content, const object& sample, const compose_options& options) {
    if (depth_of(sample.type) || sample.type == object_type::predefined_sound ||
        sample.type == object_type::predefined_animation) {
        return error{errc::invalid_argument, "object",
                     sentence("the size of its kind, ", kind_name(sample), ", is not free")};
    }
    // A glyph belongs in one segment, though `compose` would send a bigger one.
    const bool glyph = is_glyph(sample) && sample.type == object_type::drawing;
    const std::size_t segments = glyph ? 1 : std::clamp<std::size_t>(options.max_segments, 1, max_message_segments);
    constexpr std::uint8_t standard_wvg = 0x80;
    const std::uint8_t first_octet = sample.data.empty() ? standard_wvg : sample.data[0];

    const compose_options fixed = without_randomness(options);
    message trial = content;
    trial.attach(sample);
    const auto fits = [&](std::size_t size) -> result<void> {
        trial.objects.back().data = {first_octet};
        resize_with_filler(trial.objects.back().data, size);
        EMSKIT_TRY(const composition made, compose(trial, fixed));
        if (glyph && made.carriers.back() != carrier::basic) {
            return error{errc::does_not_fit, "object", "a glyph must lie whole in one segment"};
        }
        return {};
    };
    EMSKIT_CHECK(fits(1));
    return largest_size_that_fits(segments * max_user_data - 1,
                                  [&](std::size_t size) { return fits(size).has_value(); });
}

}  // namespace emskit
