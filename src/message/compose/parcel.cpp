#include "message/compose/parcel.hpp"

#include <algorithm>
#include <climits>
#include <limits>
#include <map>
#include <tuple>

#include "core/sentence.hpp"
#include "core/try.hpp"
#include "message/basic_element.hpp"
#include "message/element_sizes.hpp"
#include "object/record.hpp"

namespace emskit::composing {
namespace {

/// An Object Distribution Indicator counts, in one octet, the parts and their User Prompt Indicator.
constexpr std::size_t max_parts = std::numeric_limits<std::uint8_t>::max() - 1;

bool wants(const compose_options& options, carrier way) noexcept {
    if (options.basic_only && is_extended(way)) return false;
    if (options.carrier) return *options.carrier == way;
    return way != carrier::compressed || options.compress;
}

bool must_be_basic(const compose_options& options) noexcept {
    return !wants(options, carrier::extended) && !wants(options, carrier::compressed);
}

bool fits(const std::optional<raw_element>& whole, std::size_t room) noexcept {
    return whole && element::overhead + whole->data.size() <= room;
}

bool has_ragged_width(const object& item) noexcept {
    return item.type == object_type::black_white_picture && item.data[0] % CHAR_BIT != 0;
}

/// The standard names only these as what a User Prompt Indicator governs.
bool may_be_prompted(const object& item) noexcept {
    return item.type != object_type::predefined_sound && item.type != object_type::drawing;
}

/// With no other way out, a picture is widened to whole octets and an animation gives up its timing.
std::optional<raw_element> nearest_basic_element(parcel& packed) {
    const object& item = *packed.item;
    if (!has_ragged_width(item)) {
        auto retimed = to_basic_animation(item);
        packed.loses_timing = retimed.has_value();
        return retimed;
    }
    const octet_rows rows = rows_of(item);
    return rows.columns <= octet_rows::max_columns ? to_basic_element(rows.strip(0, rows.columns)) : std::nullopt;
}

bool prepare_whole(parcel& packed, const compose_options& options, element_room room) {
    const object& item = *packed.item;
    if (!wants(options, carrier::basic)) return false;
    packed.whole = to_basic_element(item);
    if (!packed.whole && must_be_basic(options)) packed.whole = nearest_basic_element(packed);
    if (!fits(packed.whole, room.alone)) packed.whole.reset();
    return packed.whole && (!item.prompt || may_be_prompted(item) || is_glyph(item) || must_be_basic(options));
}

/// Strips come under a prompt, so an object without one goes that way only as a last resort.
bool prepare_strips(parcel& packed, const compose_options& options, element_room room) {
    const object& item = *packed.item;
    const bool last_resort = must_be_basic(options) && !fits(packed.whole, room.concatenated);
    if (!wants(options, carrier::strips) || !(item.prompt || last_resort)) return false;
    if (item.type == object_type::melody && last_resort) {
        const std::size_t part_room = std::max(room.concatenated, element::overhead + 1) - element::overhead - 1;
        packed.melody_parts = split_melody(item.data, std::min(part_room, ie::user_sound::max_melody_size));
        return !packed.melody_parts.empty() && packed.melody_parts.size() <= max_parts;
    }
    if (item.type != object_type::black_white_picture) return false;
    if (has_ragged_width(item) && !must_be_basic(options)) return false;
    packed.rows = rows_of(item);
    return variable_picture_overhead + packed.rows.height <= room.concatenated;
}

/// A glyph has no Extended Object type. WVG says its own size, so one too big for a segment is sent as type 0x0B.
bool may_be_extended(const parcel& packed, element_room room) noexcept {
    const object& item = *packed.item;
    if (item.draft == draft_format::line_glyph || item.data.size() > object_record::max_data_size) return false;
    return !is_glyph(item) || !fits(packed.whole, room.concatenated);
}

std::string why_stuck(const object& item, const compose_options& options, element_room room) {
    const std::size_t size = item.data.size();
    const bool glyph = item.draft == draft_format::line_glyph;
    if (glyph && !wants(options, carrier::basic)) return "it can travel only in a basic element";
    if (!glyph && !must_be_basic(options)) {
        return sentence("it has ", size, " octets, and an Extended Object holds ", object_record::max_data_size);
    }
    if (item.type == object_type::drawing && item.draft != draft_format::line_drawing &&
        wants(options, carrier::basic)) {
        const std::size_t most = std::max(room.alone, element::overhead + 1) - element::overhead - 1;
        return sentence("it has ", size, " octets, and must lie whole in one segment, which has room for ", most);
    }
    std::string_view reason =
        options.carrier ? "no element of the kind asked for can hold it" : "its type has no basic element";
    if (item.type == object_type::black_white_picture) reason = "it is too big for a segment, or too tall for strips";
    if (item.type == object_type::melody) reason = "it is too long for a segment, and cannot be cut into parts";
    if (item.type == object_type::grayscale_picture || item.type == object_type::color_picture) {
        reason = "basic pictures are black and white";
    }
    if (item.type >= object_type::black_white_animation && item.type <= object_type::color_animation) {
        reason = "basic animations have four black and white frames of 8 by 8 or 16 by 16 pixels";
    }
    return sentence(reason, "; it needs an Extended Object, which the options forbid");
}

result<void> find_ways(parcel& packed, const compose_options& options, element_room room) {
    if (prepare_whole(packed, options, room)) packed.ways.push_back(carrier::basic);
    if (prepare_strips(packed, options, room)) packed.ways.push_back(carrier::strips);
    for (const carrier way : {carrier::extended, carrier::compressed}) {
        if (wants(options, way) && may_be_extended(packed, room)) packed.ways.push_back(way);
    }
    if (!packed.ways.empty()) return {};
    return error{errc::unsupported, name_of(packed), why_stuck(*packed.item, options, room)};
}

/// The two formats share their numbers, so a receiver could not tell them apart.
result<void> check_profile(std::span<const parcel> parcels, profile numbers) {
    const auto is_drawing = [](const parcel& packed) { return packed.item->type == object_type::drawing; };
    const auto is_draft = [](const parcel& packed) { return packed.item->draft != draft_format::none; };
    const bool draft = numbers == profile::draft_2001 || std::ranges::any_of(parcels, [&](const parcel& each) {
                           return is_drawing(each) && is_draft(each);
                       });
    for (const parcel& packed : parcels) {
        if (!draft || !is_drawing(packed) || is_draft(packed)) continue;
        return error{errc::unsupported, name_of(packed),
                     "the 2001 draft gives WVG's numbers to Line Drawing, so WVG cannot go under that profile or "
                     "beside a Line Drawing"};
    }
    return {};
}

/// A reuse has the control bits of its original, so those must be equal too.
void find_twins(std::vector<parcel>& parcels) {
    std::map<std::tuple<object_type, bool, bool, std::string_view>, std::size_t> firsts;
    for (std::size_t i = 0; i < parcels.size(); ++i) {
        const object& item = *parcels[i].item;
        const std::size_t first =
            firsts.try_emplace({item.type, item.prompt, item.forward, as_text(item.data)}, i).first->second;
        parcels[i].twins = first;
        if (first != i) parcels[first].has_twin = parcels[i].has_twin = true;
    }
}

}  // namespace

bool parcel::may_go(carrier way) const noexcept { return std::ranges::find(ways, way) != ways.end(); }

std::string name_of(const parcel& packed) {
    return sentence("object ", packed.index + 1, " (", kind_name(*packed.item), ")");
}

result<std::vector<parcel>> make_parcels(const message& content, const compose_options& options, element_room room) {
    const std::size_t length = content.length();
    std::vector<parcel> parcels;
    parcels.reserve(content.objects.size());
    for (const object& item : content.objects) {
        parcel packed{&item, parcels.size(), item.position == end_of_text ? length : item.position};
        if (const auto valid = validate(item); !valid) {
            return error{errc::invalid_argument, name_of(packed), valid.error().message};
        }
        if (packed.position > length) {
            return error{errc::invalid_argument, name_of(packed),
                         sentence("position ", packed.position, " is beyond the text, whose length is ", length)};
        }
        EMSKIT_CHECK(find_ways(packed, options, room));
        parcels.push_back(std::move(packed));
    }
    EMSKIT_CHECK(check_profile(parcels, options.profile));
    std::ranges::stable_sort(parcels, {}, &parcel::position);
    find_twins(parcels);
    return parcels;
}

void warn_of_changes(const parcel& packed, carrier way, warning_sink warnings) {
    const auto warn = [&](const char* change) { warnings.add({errc::approximated, name_of(packed), change}); };
    const object& item = *packed.item;
    if (is_extended(way)) {
        if (is_glyph(item) && item.type == object_type::drawing)
            warn("it goes as an Extended Object, which a handset may not expect at character size");
        return;
    }
    if (has_ragged_width(item)) warn("it was filled out with white to a width that is a multiple of 8");
    if (packed.loses_timing) warn("a basic animation has no frame time or number of plays, so those were dropped");
    if (way == carrier::strips && !item.prompt)
        warn("it goes in parts under a user prompt, so the receiver is asked to keep it");
}

}  // namespace emskit::composing
