#include "document/transform_list.hpp"

#include <array>
#include <cmath>

#include "document/keywords.hpp"
#include "document/scanner.hpp"
#include "document/values.hpp"

namespace emskit::document {
namespace {

constexpr auto transform_names = std::to_array<keyword<transform_kind>>({
    {"matrix", transform_kind::matrix},
    {"translate", transform_kind::translate},
    {"scale", transform_kind::scale},
    {"rotate", transform_kind::rotate},
    {"skewX", transform_kind::skew_x},
    {"skewY", transform_kind::skew_y},
});

bool takes_count(transform_kind kind, std::size_t count) {
    constexpr std::size_t matrix_size = 6;
    switch (kind) {
        case transform_kind::matrix: return count == matrix_size;
        case transform_kind::rotate: return count == 1 || count == 3;
        case transform_kind::skew_x:
        case transform_kind::skew_y: return count == 1;
        default: return count == 1 || count == 2;
    }
}

std::optional<double> scan_transform_argument(scanner& in) {
    const std::string_view before = in.rest();
    const auto number = in.number();
    if (!number || in.unit().empty()) return number;
    const std::string_view token = before.substr(0, before.size() - in.rest().size());
    const auto size = parse_length(token);
    if (!size) return parse_angle(token);
    const double units = user_units(*size, 0);
    if (size->unit == length_unit::percent || !std::isfinite(units)) return {};
    return units;
}

std::optional<transform_item> scan_transform_item(scanner& in) {
    std::string_view name = in.take_while(is_letter);
    const char axis = is_one_of(name, "translateX translateY scaleX scaleY") ? name.back() : '\0';
    if (axis != '\0') name.remove_suffix(1);
    const auto kind = parse_transform_kind(name);
    in.skip_space();
    if (!kind || !in.accept("(")) return {};

    transform_item item{*kind, {}};
    for (in.skip_space(); !in.accept(")"); in.skip_separator()) {
        const auto argument = scan_transform_argument(in);
        if (!argument) return {};
        item.arguments.push_back(*argument);
    }
    if (axis != '\0') {
        const double unchanged = *kind == transform_kind::scale ? 1 : 0;
        item.arguments.insert(axis == 'X' ? item.arguments.end() : item.arguments.begin(), unchanged);
    }
    if (!takes_count(*kind, item.arguments.size())) return {};
    return item;
}

}  // namespace

std::optional<std::vector<transform_item>> parse_transform_list(std::string_view text) {
    std::vector<transform_item> items;
    if (trimmed(text) == "none") return items;
    for (scanner in(trimmed(text)); !in.done(); in.skip_separator()) {
        auto item = scan_transform_item(in);
        if (!item) return {};
        items.push_back(std::move(*item));
    }
    return items;
}

std::optional<transform_kind> parse_transform_kind(std::string_view name) { return look_up(transform_names, name); }

std::string_view name_of(transform_kind kind) noexcept { return name_in(transform_names, kind); }

std::string format_transform_list(std::span<const transform_item> items) {
    std::string text;
    for (const transform_item& item : items) {
        if (!text.empty()) text += ' ';
        text.append(name_of(item.kind)) += '(';
        for (const double argument : item.arguments) {
            if (text.back() != '(') text += ' ';
            text += format_number(argument);
        }
        text += ')';
    }
    return text;
}

}  // namespace emskit::document
