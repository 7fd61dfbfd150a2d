#include "codec/cvg/value_writer.hpp"

#include <charconv>
#include <numeric>

#include "core/base64.hpp"
#include "document/color.hpp"
#include "document/keywords.hpp"
#include "scene/vector.hpp"

namespace emskit::cvg {
namespace {

using document::length_unit;

// Some errors show in proportion to the value, however small it is. These weigh such a relative error against a
// movement: a thin line may be some per cent too heavy, but a line of text grows along its whole length.
constexpr double thickness_weight = 1.0 / 24;
constexpr double font_size_weight = 1.0 / 4;
constexpr double accumulating_weight = 1;  // dashes, durations and repeats
constexpr double opacity_weight = 1.0 / 4;

/// As a share of the picture's side.
constexpr double invisible_length = 1e-5;

bool is_user_unit(length_unit unit) { return unit == length_unit::none || unit == length_unit::px; }

const unit_type* find_unit(length_unit unit) {
    const auto found = std::ranges::find(unit_types(), unit, &unit_type::unit);
    return found == unit_types().end() ? nullptr : &*found;
}

/// The lengths in one unit that has a code; nothing if that takes knowing a font or a viewport.
std::optional<std::vector<document::length>> in_one_unit(std::span<const std::string_view> texts) {
    std::vector<document::length> lengths;
    for (const std::string_view text : texts) {
        const auto parsed = document::parse_length(text);
        if (!parsed || !find_unit(parsed->unit)) return {};
        lengths.push_back(*parsed);
    }
    if (lengths.front().unit == lengths.back().unit) return lengths;
    for (document::length& each : lengths) {
        if (each.unit == length_unit::percent) return {};
        each = {document::user_units(each, 0)};
    }
    return lengths;
}

std::optional<std::vector<double>> user_lengths(std::string_view text) {
    const auto lengths = document::parse_lengths(text);
    if (!lengths) return {};
    std::vector<double> values;
    for (const document::length& each : *lengths) {
        if (!is_user_unit(each.unit)) return {};
        values.push_back(each.value);
    }
    return values;
}

}  // namespace

std::optional<integer> id_number(std::string_view id) {
    if (id.size() < 2 || id[0] != 'i' || id[1] == '-' || (id[1] == '0' && id.size() > 2)) return {};
    std::int32_t number = 0;
    const auto [end, fault] = std::from_chars(id.data() + 1, id.data() + id.size(), number);
    if (fault != std::errc{} || end != id.data() + id.size()) return {};
    return number;
}

bool is_coded_property(const document::attribute& property) {
    const coded_field* entry = find_field(style_properties(), property.name);
    return entry && value_writer({.tolerance = 0}).code(entry->value, property.value, {}, need::required);
}

std::optional<number_writer> value_writer::code(const field& wanted, std::span<const std::string_view> texts,
                                                const element_scale& on_screen, need necessity) {
    now_ = {.on_screen = on_screen, .necessity = necessity};
    return finish(put(wanted, texts));
}

std::optional<number_writer> value_writer::code_list(const field& animated, std::string_view list,
                                                     const element_scale& on_screen) {
    now_ = {.on_screen = on_screen};
    const auto form = list_form_of(animated);
    if (!form) return {};
    coded_path path;
    for (const std::string_view value : document::split(list, ";")) {
        auto numbers = document::parse_numbers(value);
        if (!numbers || numbers->empty() || numbers->size() > form->numbers) return {};
        if (numbers->size() < form->numbers)
            numbers->push_back(form->measured == quantity::scale ? numbers->front() : 0);
        path_step& step = path.emplace_back(path_step{path.empty() ? 'M' : form->numbers == 1 ? 'H' : 'L'});
        for (std::size_t i = 0; i < numbers->size(); ++i) {
            step.arguments[i] = animated.form == coding::transform_arguments
                                    ? round_argument({animated.kind, *numbers}, i)
                                    : round_for(animated, (*numbers)[i]);
        }
    }
    write_path(now_.out, path);
    return finish(!path.empty());
}

std::optional<number_writer> value_writer::finish(bool parsed) {
    if (!parsed || !now_.in_range) return {};
    if (plan_.tolerance && now_.necessity == need::optional && !(now_.rounding_error <= *plan_.tolerance)) {
        found_.fell_back_to_text = found_.fell_back_to_text || now_.space_error > *plan_.tolerance;
        return {};
    }
    found_.deviation = std::max(found_.deviation, now_.space_error);
    return std::move(now_.out);
}

bool value_writer::put(const field& wanted, std::span<const std::string_view> texts) {
    const std::string_view text = document::trimmed(texts.front());
    switch (wanted.form) {
        case coding::keyword: return put_keyword(wanted, text);
        case coding::color: return put_color(text, false);
        case coding::paint: return put_color(text, true);
        case coding::number:
        case coding::signed_ratio: return put_single(wanted, document::parse_number(text), number_form::absolute);
        case coding::ratio: return put_single(wanted, document::parse_number(text), number_form::natural);
        case coding::opacity: return put_single(wanted, document::parse_share(text), number_form::natural);
        case coding::time: return put_single(wanted, document::parse_clock(text), number_form::natural);
        case coding::length:
        case coding::signed_length: return put_lengths(wanted, texts);
        case coding::coordinates: return put_coordinates(wanted, texts);
        case coding::box:
        case coding::points:
        case coding::angles: return put_numbers(wanted, text);
        case coding::dashes: return put_dashes(wanted, text);
        case coding::path: return put_path(text);
        case coding::transform: return put_transform(text);
        case coding::transform_arguments: {
            const auto numbers = document::parse_numbers(text);
            return numbers && put_transform_item({wanted.kind, *numbers});
        }
        case coding::id: return put_id(text);
        case coding::reference: return text.starts_with('#') && put_id(text.substr(1));
        case coding::repeat_count: return put_repeat_count(text);
        case coding::image: put_image(text); return true;
        default: now_.out.text(texts.front()); return true;
    }
}

bool value_writer::put_single(const field& wanted, std::optional<double> value, number_form form) {
    if (!value || (form == number_form::natural && *value < 0)) return false;
    now_.out.single(round_for(wanted, *value), form);
    return true;
}

bool value_writer::put_keyword(const field& wanted, std::string_view text) {
    const auto choices = document::split(wanted.keywords, " ");
    const auto found = std::ranges::find(choices, text == "xMidYMid meet" ? "xMidYMid" : text);
    if (found == choices.end()) return false;
    now_.out.bits(found - choices.begin(), index_width(choices.size()));
    return true;
}

bool value_writer::put_color(std::string_view text, bool none_allowed) {
    if (now_.out.flag(text == "none")) return none_allowed;
    const auto parsed = document::parse_color(text);
    if (!parsed || parsed->alpha != 1) return false;
    for (const std::uint8_t channel : {parsed->color.red, parsed->color.green, parsed->color.blue}) {
        const auto miss_at = [&](unsigned depth) {
            return std::abs(channel - channel_of_level(channel_level(channel, depth), depth));
        };
        found_.color_error_at_1_bit = std::max(found_.color_error_at_1_bit, miss_at(1));
        found_.color_error_at_4_bits = std::max(found_.color_error_at_4_bits, miss_at(4));
        now_.out.bits(channel_level(channel, plan_.steps.color_bits), plan_.steps.color_bits);
    }
    return true;
}

bool value_writer::put_lengths(const field& wanted, std::span<const std::string_view> texts) {
    const auto lengths = in_one_unit(texts);
    if (!lengths) return false;
    const length_unit unit = lengths->front().unit;
    constexpr double one_percent = 0.01;
    now_.on_screen.weight =
        unit == length_unit::percent ? one_percent : now_.on_screen.weight * document::user_units({1, unit}, 0);

    std::vector<integer> counts;
    for (const document::length& each : *lengths) {
        if (wanted.form == coding::length && each.value < 0) return false;
        counts.push_back(round_for(wanted, each.value));
    }
    write_word(now_.out, find_unit(plan_.tolerance && is_user_unit(unit) ? length_unit::none : unit)->code);
    now_.out.group(counts, wanted.form == coding::length ? number_form::natural : number_form::absolute);
    return true;
}

bool value_writer::put_coordinates(const field& wanted, std::span<const std::string_view> texts) {
    std::vector<double> values;
    for (const std::string_view text : texts) {
        const auto some = user_lengths(text);
        // Each attribute holds one number; an animation's value holds them all.
        if (!some || some->size() * texts.size() != wanted.attribute_count()) return false;
        values.insert(values.end(), some->begin(), some->end());
    }
    now_.out.group(round_all(wanted, values), number_form::absolute);
    return true;
}

bool value_writer::put_numbers(const field& wanted, std::string_view text) {
    auto values = document::parse_numbers(text);
    if (!values || (wanted.form == coding::box && values->size() != 4)) return false;
    if (wanted.form == coding::points) {
        if (values->size() % 2 != 0) return false;  // viewers disagree on how to draw an odd count
        now_.out.number(static_cast<integer>(values->size() / 2), vertex_count_book);
    }
    std::vector<integer> counts = round_all(wanted, *values);
    if (wanted.form != coding::angles) {
        now_.out.group(counts, number_form::absolute);
        return true;
    }
    const auto total = static_cast<integer>(counts.size());
    const codebook book = best_codebook(counts, number_form::absolute, total);
    now_.out.announce(book);
    now_.out.number(total, {number_form::natural, book.code_length});
    for (const integer count : counts) now_.out.number(count, book);
    return true;
}

bool value_writer::put_dashes(const field& wanted, std::string_view text) {
    const auto values = user_lengths(text == "none" ? "" : text);
    if (!values || std::ranges::any_of(*values, [](double value) { return value < 0; })) return false;
    now_.out.single(static_cast<integer>(values->size()));
    if (!values->empty()) now_.out.group(round_all(wanted, *values), number_form::natural);
    return true;
}

bool value_writer::put_path(std::string_view text) {
    const auto commands = document::parse_path_data(text).commands;  // SVG draws up to an error
    rounded_path path =
        round_path(commands, plan_.steps, plan_.paths, plan_.tolerance.value_or(0) / now_.on_screen.weight);
    if (path.extent > largest_count() / 2) return false;  // a difference must fit too
    note_rounding_error(path.rounding_error * now_.on_screen.weight, quantity::space);
    for (const path_step& step : path.steps) {
        if (step.letter == 'A') note_factor(step.arguments[arc_angle], quantity::angle);
    }
    if (plan_.paths == path_freedom::as_written) {
        write_in_case(now_.out, std::move(path.steps), commands);
    } else {
        write_shortest(now_.out, path.steps);
    }
    return true;
}

bool value_writer::put_transform(std::string_view text) {
    const auto items = document::parse_transform_list(text);
    if (!items) return false;
    now_.on_screen.weight = now_.on_screen.outer_weight;
    for (const document::transform_item& item : *items) {
        write_word(now_.out, type_of(item.kind).code);
        put_transform_item(item);
        now_.on_screen.weight *= growth_of(item);
    }
    write_word(now_.out, end_of_transform);
    return true;
}

bool value_writer::put_transform_item(const document::transform_item& item) {
    const transform_type& type = type_of(item.kind);
    if (item.arguments.size() != type.required && item.arguments.size() != type.most) return false;
    std::vector<integer> counts(item.arguments.size());
    for (std::size_t i = 0; i < counts.size(); ++i) counts[i] = round_argument(item, i);
    const codebook book = best_codebook(counts, number_form::absolute);
    now_.out.announce(book);
    for (std::size_t i = 0; i < type.most && (i != type.required || now_.out.flag(i < counts.size())); ++i) {
        now_.out.number(counts[i], book);
    }
    return true;
}

bool value_writer::put_id(std::string_view text) {
    const auto number = id_number(text);
    if (!number || static_cast<double>(*number) > largest_count()) return false;
    now_.out.single(*number);
    return true;
}

bool value_writer::put_repeat_count(std::string_view text) {
    if (!now_.out.flag(text != "indefinite")) return true;
    constexpr integer parts = 1 << repeat_fraction_width;
    const double count = document::parse_number(text).value_or(0);
    if (count <= 0 || count * parts > largest_count()) return false;
    const integer total = std::llround(count * parts);
    note_rounding_error(std::abs(static_cast<double>(total) / parts - count) / count * accumulating_weight,
                        quantity::time);
    const bool has_fraction = now_.out.flag(total % parts != 0);
    now_.out.number(total / parts, repeat_count_book);
    if (has_fraction) now_.out.bits(total % parts, repeat_fraction_width);
    return true;
}

void value_writer::put_image(std::string_view link) {
    for (const image_type& type : image_types()) {
        const auto data =
            link.starts_with(type.uri_prefix) ? from_base64(link.substr(type.uri_prefix.size())) : std::nullopt;
        if (!data) continue;
        write_word(now_.out, type.code);
        return now_.out.octets(as_text(*data));
    }
    write_word(now_.out, linked_image);
    now_.out.text(link);
}

integer value_writer::round(double value, quantity measured, double weight, double relative_weight) {
    const double steps = steps_in(value, measured, plan_.steps);
    now_.in_range = now_.in_range && std::abs(steps) <= largest_count();
    if (!now_.in_range) return 0;
    const auto count = static_cast<integer>(steps);
    if (const double rounding_error = std::abs(value_of(count, measured, plan_.steps) - value); rounding_error > 0) {
        note_rounding_error(rounding_error * std::max(weight, relative_weight / std::abs(value)), measured);
    }
    note_factor(count, measured);
    return count;
}

integer value_writer::round_for(const field& wanted, double value) {
    const double weight = now_.on_screen.weight;
    switch (wanted.form) {
        case coding::opacity: return round(std::min(value, 1.0), quantity::scale, opacity_weight);
        case coding::ratio:
        case coding::signed_ratio: return round(value, quantity::scale, 0, thickness_weight);
        case coding::time: return round(value, quantity::time, 0, accumulating_weight);
        case coding::angles: return round(value, quantity::angle, scene::radians(font_size_weight));
        case coding::dashes: return round(value, quantity::space, weight, accumulating_weight);
        case coding::length: {
            const double relative = wanted.name() == "font-size" ? font_size_weight : thickness_weight;
            return round(value, quantity::space, weight, value * weight < invisible_length ? 0 : relative);
        }
        default: return round(value, quantity::space, weight);
    }
}

integer value_writer::round_argument(const document::transform_item& item, std::size_t index) {
    const double value = item.arguments[index];
    const double reach = now_.on_screen.reach;
    switch (argument_quantity(item.kind, index)) {
        case quantity::angle: return round(value, quantity::angle, scene::radians(reach));
        case quantity::scale: {
            const std::size_t column = index / 2 * 2;
            const bool is_matrix = item.kind == document::transform_kind::matrix;
            const double stretch =
                is_matrix ? std::hypot(item.arguments[column], item.arguments[column + 1]) : std::abs(value);
            return round(value, quantity::scale, stretch > 0 ? reach / stretch : 0);
        }
        default: return round(value, quantity::space, now_.on_screen.weight);
    }
}

std::vector<integer> value_writer::round_all(const field& wanted, std::span<const double> values) {
    std::vector<integer> counts(values.size());
    std::ranges::transform(values, counts.begin(), [&](double value) { return round_for(wanted, value); });
    return counts;
}

void value_writer::note_rounding_error(double rounding_error, quantity measured) {
    now_.rounding_error = std::max(now_.rounding_error, rounding_error);
    if (measured == quantity::space) now_.space_error = std::max(now_.space_error, rounding_error);
}

void value_writer::note_factor(integer count, quantity measured) {
    if (measured == quantity::scale) found_.scale_factor = std::gcd(found_.scale_factor, count);
    if (measured == quantity::angle) found_.angle_factor = std::gcd(found_.angle_factor, count);
    if (measured == quantity::time) found_.time_factor = std::gcd(found_.time_factor, count);
}

double value_writer::largest_count() const {
    // An escape-coded number grows in step with its value, so past some dozens of words text is shorter.
    constexpr double shorter_than_text = 1 << 20;
    return plan_.tolerance && now_.necessity != need::global ? shorter_than_text : largest_integer;
}

}  // namespace emskit::cvg
