#include "codec/cvg/value_reader.hpp"

#include <algorithm>

#include "codec/cvg/animated_attribute.hpp"
#include "core/base64.hpp"
#include "core/sentence.hpp"
#include "document/color.hpp"

namespace emskit::cvg {
namespace {

using document::format_number;

void append_part(std::string& list, std::string_view part, char separator = ' ') {
    if (!list.empty()) list += separator;
    list += part;
}

std::string arguments_text(const document::transform_item& item) {
    std::string text;
    for (const double argument : item.arguments) append_part(text, format_number(argument));
    return text;
}

}  // namespace

std::string id_name(integer number) { return 'i' + std::to_string(number); }

bool value_reader::within(bool allowed) {
    if (!allowed) {
        const error& refusal = tracker_.fault();
        in_.fail({refusal.code, refusal.field, refusal.message, in_.offset(), offset_unit::bit});
    }
    return in_.ok();
}

attribute_list value_reader::read(const field& wanted) {
    in_.enter(wanted.name());
    const bool has_unit = wanted.form == coding::length || wanted.form == coding::signed_length;
    attribute_list found;
    if (!has_unit && wanted.form != coding::coordinates) {
        if (auto value = read_one(wanted)) found.push_back({std::string(wanted.name()), std::move(*value)});
        return found;
    }
    const document::length_unit unit = has_unit ? read_unit() : document::length_unit::none;
    const codebook book = in_.announced(wanted.form == coding::length ? number_form::natural : number_form::absolute);
    for (const std::string_view name : std::span(wanted.names).first(wanted.attribute_count())) {
        const double value = value_of(in_.number(book), quantity::space, steps_);
        found.push_back({std::string(name), document::format_length({value, unit})});
    }
    return found;
}

std::optional<std::string> value_reader::read_joined(const field& wanted) {
    const attribute_list parts = read(wanted);
    if (parts.empty()) return {};
    std::string joined;
    for (const document::attribute& part : parts) append_part(joined, part.value);
    return joined;
}

std::optional<std::string> value_reader::read_one(const field& wanted) {
    const auto single = [&](number_form form, quantity measured) {
        return value_of(in_.single(form), measured, steps_);
    };
    switch (wanted.form) {
        case coding::keyword: return read_keyword(wanted.keywords);
        case coding::color: return in_.flag() ? std::nullopt : std::optional(read_color());
        case coding::paint: return in_.flag() ? "none" : read_color();
        case coding::number: return format_number(single(number_form::absolute, quantity::space));
        case coding::signed_ratio: return format_number(single(number_form::absolute, quantity::scale));
        case coding::ratio: return format_number(single(number_form::natural, quantity::scale));
        case coding::opacity: return format_number(std::min(1.0, single(number_form::natural, quantity::scale)));
        case coding::time: return read_time();
        case coding::box: return read_numbers(in_.announced(number_form::absolute), 4, quantity::space);
        case coding::points: {
            const integer count = in_.number(vertex_count_book);
            return read_numbers(in_.announced(number_form::absolute), 2 * count, quantity::space);
        }
        case coding::dashes: {
            const integer count = in_.single();
            return count == 0 ? "none" : read_numbers(in_.announced(number_form::natural), count, quantity::space);
        }
        case coding::angles: {
            const codebook book = in_.announced(number_form::absolute);
            return read_numbers(book, in_.number({number_form::natural, book.code_length}), quantity::angle);
        }
        case coding::path: return read_path_data();
        case coding::transform: return read_transform();
        case coding::transform_arguments: return arguments_text(read_transform_item(wanted.kind));
        case coding::id: return id_name(in_.single());
        case coding::reference: return '#' + id_name(in_.single());
        case coding::image: return read_image();
        case coding::repeat_count: return read_repeat_count();
        default: return in_.text();
    }
}

attribute_list value_reader::read_properties(bool in_definitions) {
    attribute_list properties;
    while (in_.ok()) {
        in_.enter("style");
        const unsigned next = in_.peek(end_of_list.width);
        if (next == end_of_list.value || (in_definitions && next == next_definition.value)) break;
        const coded_field* property = accept_entry(in_, style_properties());
        if (!property) {
            in_.refuse(in_.offset(), "this property code is reserved");
            break;
        }
        std::erase_if(properties, [&](const auto& earlier) { return earlier.name == property->value.name(); });
        std::ranges::move(read(property->value), std::back_inserter(properties));
    }
    return properties;
}

/// A unit, section 1.4.5.14 of the proposal.
document::length_unit value_reader::read_unit() {
    if (const unit_type* type = accept_entry(in_, unit_types())) return type->unit;
    in_.refuse(in_.offset(), "this unit code is reserved");
    return document::length_unit::none;
}

std::string value_reader::read_keyword(std::string_view keywords) {
    const auto choices = document::split(keywords, " ");
    const std::size_t at = in_.offset();
    const std::size_t index = in_.bits(index_width(choices.size()));
    if (index < choices.size()) return std::string(choices[index]);
    in_.refuse(at, sentence("there is no keyword number ", index));
    return {};
}

std::string value_reader::read_color() {
    const auto channel = [&] { return channel_of_level(in_.bits(steps_.color_bits), steps_.color_bits); };
    return document::format_color({channel(), channel(), channel()});
}

/// `begin` or `dur`, section 1.4.5.27.3 of the proposal.
std::string value_reader::read_time() {
    // A clock value must have a digit before its point.
    const std::string seconds = format_number(value_of(in_.single(), quantity::time, steps_));
    return sentence(seconds.starts_with('.') ? "0" : "", seconds, 's');
}

std::string value_reader::read_numbers(codebook book, integer count, quantity measured) {
    std::string text;
    if (!in_.expect(in_.offset(), count, book.code_length)) return text;
    if (!within(tracker_.spend_points(static_cast<std::size_t>(count + 1) / 2))) return text;
    for (; count > 0 && in_.ok(); --count)
        append_part(text, format_number(value_of(in_.number(book), measured, steps_)));
    return text;
}

document::transform_item value_reader::read_transform_item(document::transform_kind kind) {
    const transform_type& type = type_of(kind);
    const codebook book = in_.announced(number_form::absolute);
    document::transform_item item{kind, {}};
    for (std::size_t i = 0; i < type.most && (i != type.required || in_.flag()); ++i) {
        item.arguments.push_back(value_of(in_.number(book), argument_quantity(kind, i), steps_));
    }
    return item;
}

/// A transform, section 1.4.5.11 of the proposal.
std::string value_reader::read_transform() {
    std::vector<document::transform_item> items;
    while (!accept_word(in_, end_of_transform) && within(tracker_.spend_points(1))) {
        items.push_back(read_transform_item(accept_entry(in_, transform_types())->kind));  // no code is reserved
    }
    return document::format_transform_list(items);
}

coded_path value_reader::read_steps() {
    return read_path(in_, [&](std::size_t points) { return within(tracker_.spend_points(points)); });
}

/// Path data, section 1.4.5.15 of the proposal.
std::string value_reader::read_path_data() {
    std::vector<document::path_command> commands;
    for (const path_step& step : read_steps()) {
        if (commands.empty() && absolute_letter(step.letter) != 'M') commands.push_back({'M'});
        document::path_command& command = commands.emplace_back(document::path_command{step.letter});
        for (std::size_t i = 0; i < document::argument_count(step.letter); ++i) {
            const quantity measured = is_arc_angle(step.letter, i) ? quantity::angle : quantity::space;
            command.arguments[i] = is_arc_flag(step.letter, i) ? static_cast<double>(step.arguments[i])
                                                               : value_of(step.arguments[i], measured, steps_);
        }
    }
    return document::format_path_data(commands);
}

/// `values`, section 1.4.5.27.6 of the proposal.
std::optional<std::string> value_reader::read_list(const field& animated) {
    const std::size_t at = in_.offset();
    const coded_path path = read_steps();
    const auto form = list_form_of(animated);
    if (!form) {
        warnings_.add({errc::unsupported, "values", "numbers were left out, as what is animated is not a number", at,
                       offset_unit::bit});
        return {};
    }
    std::string list;
    path_cursor<integer> cursor;
    for (const path_step& step : path) {
        cursor.pass(step);
        for (std::size_t axis = 0; axis < form->numbers; ++axis) {
            append_part(list, format_number(value_of(cursor.at()[axis], form->measured, steps_)),
                        axis == 0 ? ';' : ' ');
        }
    }
    return list;
}

/// The data of an image, section 1.4.5.8.5 of the proposal.
std::optional<std::string> value_reader::read_image() {
    if (accept_word(in_, linked_image)) return in_.text();
    if (const image_type* type = accept_entry(in_, image_types())) {
        return std::string(type->uri_prefix) + to_base64(as_bytes(in_.octets()));
    }
    warnings_.add({errc::unsupported, "image", "data of an unknown kind was left out", in_.offset(), offset_unit::bit});
    in_.bits(linked_image.width);
    in_.octets();
    return {};
}

/// `repeatCount`, section 1.4.5.27.4 of the proposal.
std::string value_reader::read_repeat_count() {
    if (!in_.flag()) return "indefinite";
    const bool has_fraction = in_.flag();
    const auto whole = static_cast<double>(in_.number(repeat_count_book));
    const double parts = has_fraction ? in_.bits(repeat_fraction_width) : 0;
    return format_number(whole + parts / (1U << repeat_fraction_width));
}

}  // namespace emskit::cvg
