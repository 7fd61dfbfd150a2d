#include "message/compose/object_plan.hpp"

#include <algorithm>
#include <climits>
#include <limits>
#include <map>
#include <tuple>

#include "core/sentence.hpp"
#include "core/try.hpp"
#include "message/basic_element.hpp"
#include "message/element_sizes.hpp"
#include "object/draft_formats.hpp"
#include "object/record.hpp"

namespace emskit::composing {
namespace {

/// An Object Distribution Indicator counts, in one octet, the parts and their User Prompt Indicator.
constexpr std::size_t max_parts = std::numeric_limits<std::uint8_t>::max() - 1;

bool wants(const compose_options& options, carrier choice) noexcept {
    if (options.basic_only && is_extended(choice)) return false;
    if (options.carrier) return *options.carrier == choice;
    return choice != carrier::compressed || options.compress;
}

bool must_be_basic(const compose_options& options) noexcept {
    return !wants(options, carrier::extended) && !wants(options, carrier::compressed);
}

bool fits(const std::optional<raw_element>& whole, std::size_t room) noexcept {
    return whole && element::overhead + whole->data.size() <= room;
}

bool has_unaligned_width(const object& item) noexcept {
    return item.type == object_type::black_white_picture && item.data[0] % CHAR_BIT != 0;
}

/// The standard names only these as what a User Prompt Indicator governs.
bool may_be_prompted(const object& item) noexcept {
    return item.type != object_type::predefined_sound && item.type != object_type::drawing;
}

/// Where only basic elements are allowed, a picture is widened to whole octets and an animation loses its timing.
std::optional<raw_element> nearest_basic_element(object_plan& planned) {
    const object& item = *planned.item;
    if (!has_unaligned_width(item)) {
        auto retimed = to_basic_animation(item);
        planned.loses_timing = retimed.has_value();
        return retimed;
    }
    const octet_rows rows = rows_of(item);
    return rows.columns <= octet_rows::max_columns ? to_basic_element(rows.strip(0, rows.columns)) : std::nullopt;
}

/// The longest melody that an element can hold in a concatenated segment.
std::size_t melody_room(element_room room) noexcept {
    const std::size_t after_position = std::max(room.concatenated, element::overhead + 1) - element::overhead - 1;
    return std::min(after_position, ie::user_sound::max_melody_size);
}

/// A melody's name and composer are left out only if they stop it from going in basic elements.
void shorten_melody(object_plan& planned, const compose_options& options, element_room room) {
    const object& item = *planned.item;
    if (item.type != object_type::melody || !must_be_basic(options) || fits(to_basic_element(item), room.alone)) return;
    if (!split_melody(item.data, melody_room(room)).empty()) return;
    if (bytes shorter = without_descriptions(item.data); shorter != item.data)
        planned.short_melody = std::move(shorter);
}

bool prepare_whole(object_plan& planned, const compose_options& options, element_room room) {
    const object& item = *planned.item;
    if (!wants(options, carrier::basic)) return false;
    planned.whole = to_basic_element(planned.short_melody ? object{item.type, *planned.short_melody} : item);
    if (!planned.whole && must_be_basic(options)) planned.whole = nearest_basic_element(planned);
    const bool is_large_picture = item.type == object_type::black_white_picture &&
                                  !fits(planned.whole, variable_picture_overhead + max_basic_picture_octets);
    if (!fits(planned.whole, room.alone) || (options.basic_only && is_large_picture)) planned.whole.reset();
    return planned.whole && (!item.prompt || may_be_prompted(item) || is_glyph(item) || must_be_basic(options));
}

/// Strips come under a prompt, so an object without one goes that way only as a last resort.
bool prepare_strips(object_plan& planned, const compose_options& options, element_room room) {
    const object& item = *planned.item;
    const bool last_resort = must_be_basic(options) && !fits(planned.whole, room.concatenated);
    if (!wants(options, carrier::strips) || !(item.prompt || last_resort)) return false;
    if (item.type == object_type::melody && last_resort) {
        planned.melody_parts = split_melody(planned.short_melody.value_or(item.data), melody_room(room));
        return !planned.melody_parts.empty() && planned.melody_parts.size() <= max_parts;
    }
    if (item.type != object_type::black_white_picture) return false;
    if (has_unaligned_width(item) && !must_be_basic(options)) return false;
    planned.rows = rows_of(item);
    if (options.basic_only && planned.rows.height > max_basic_picture_octets) return false;
    return variable_picture_overhead + planned.rows.height <= room.concatenated;
}

bool needs_basic_element(const object& item) noexcept {
    return rules_of(item.draft).carrier == draft_carrier::wvg_element;
}

/// Annex E has no type for a glyph. But WVG says its own size, so one too big for a segment is sent as type 0x0B.
bool may_be_extended(const object_plan& planned, element_room room) noexcept {
    const object& item = *planned.item;
    if (needs_basic_element(item) || item.data.size() > object_record::max_data_size) return false;
    return !is_glyph(item) || !fits(planned.whole, room.concatenated);
}

std::string why_no_carrier(const object& item, const compose_options& options, element_room room) {
    const std::size_t size = item.data.size();
    const bool glyph = needs_basic_element(item);
    if (glyph && !wants(options, carrier::basic)) return "it can travel only in a basic element";
    if (!glyph && !must_be_basic(options)) {
        return sentence("it has ", size, " octets, and an Extended Object holds ", object_record::max_data_size);
    }
    if (item.type == object_type::drawing && rules_of(item.draft).carrier != draft_carrier::wvg_object_type &&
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

result<void> find_carriers(object_plan& planned, const compose_options& options, element_room room) {
    shorten_melody(planned, options, room);
    if (prepare_whole(planned, options, room)) planned.carriers.push_back(carrier::basic);
    if (prepare_strips(planned, options, room)) planned.carriers.push_back(carrier::strips);
    for (const carrier choice : {carrier::extended, carrier::compressed}) {
        if (wants(options, choice) && may_be_extended(planned, room)) planned.carriers.push_back(choice);
    }
    if (!planned.carriers.empty()) return {};
    return error{errc::unsupported, name_of(planned), why_no_carrier(*planned.item, options, room)};
}

/// The two formats share their numbers, so a receiver could not tell them apart.
result<void> check_profile(std::span<const object_plan> objects, profile numbers) {
    const auto is_drawing = [](const object_plan& planned) { return planned.item->type == object_type::drawing; };
    const auto is_draft = [](const object_plan& planned) { return planned.item->draft != draft_format::none; };
    const bool draft = numbers == profile::draft_2001 || std::ranges::any_of(objects, [&](const object_plan& each) {
                           return is_drawing(each) && is_draft(each);
                       });
    for (const object_plan& planned : objects) {
        if (!draft || !is_drawing(planned) || is_draft(planned)) continue;
        return error{errc::unsupported, name_of(planned),
                     "the 2001 draft gives WVG's numbers to Line Drawing, so WVG cannot go under that profile or "
                     "beside a Line Drawing"};
    }
    return {};
}

/// A reuse has the control bits of its original, so those must be equal too.
void find_duplicates(std::vector<object_plan>& objects) {
    std::map<std::tuple<object_type, bool, bool, std::string_view>, std::size_t> firsts;
    for (std::size_t i = 0; i < objects.size(); ++i) {
        const object& item = *objects[i].item;
        const std::size_t first =
            firsts.try_emplace({item.type, item.prompt, item.forward, as_text(item.data)}, i).first->second;
        objects[i].first_equal = first;
        if (first != i) objects[first].has_duplicate = objects[i].has_duplicate = true;
    }
}

}  // namespace

bool object_plan::allows(carrier choice) const noexcept {
    return std::ranges::find(carriers, choice) != carriers.end();
}

std::string name_of(const object_plan& planned) {
    return sentence("object ", planned.index + 1, " (", kind_name(*planned.item), ")");
}

result<std::vector<object_plan>> plan_objects(const message& content, const compose_options& options,
                                              element_room room) {
    const std::size_t length = content.length();
    std::vector<object_plan> objects;
    objects.reserve(content.objects.size());
    for (const object& item : content.objects) {
        object_plan planned{&item, objects.size(), item.position == end_of_text ? length : item.position};
        if (const auto valid = validate(item); !valid) {
            return error{errc::invalid_argument, name_of(planned), valid.error().message};
        }
        if (planned.position > length) {
            return error{errc::invalid_argument, name_of(planned),
                         sentence("position ", planned.position, " is beyond the text, whose length is ", length)};
        }
        EMSKIT_CHECK(find_carriers(planned, options, room));
        objects.push_back(std::move(planned));
    }
    EMSKIT_CHECK(check_profile(objects, options.profile));
    std::ranges::stable_sort(objects, {}, &object_plan::position);
    find_duplicates(objects);
    return objects;
}

void warn_of_changes(const object_plan& planned, carrier choice, warning_sink warnings) {
    const auto warn = [&](const char* change) { warnings.add({errc::approximated, name_of(planned), change}); };
    const object& item = *planned.item;
    if (is_extended(choice)) {
        if (is_glyph(item) && item.type == object_type::drawing)
            warn("it goes as an Extended Object, which a handset may not expect at character size");
        return;
    }
    if (has_unaligned_width(item)) warn("it was filled out with white to a width that is a multiple of 8");
    if (planned.short_melody) warn("header lines such as NAME and COMPOSER were left out, to make room for the notes");
    if (planned.loses_timing) warn("a basic animation has no frame time or number of plays, so those were dropped");
    if (choice == carrier::strips && !item.prompt)
        warn("it goes in parts under a user prompt, so the receiver is asked to keep it");
}

}  // namespace emskit::composing
