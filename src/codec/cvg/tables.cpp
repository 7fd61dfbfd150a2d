#include "codec/cvg/tables.hpp"

#include <algorithm>
#include <bit>

#include "document/keywords.hpp"

namespace emskit::cvg {
namespace {

using document::length_unit;
using document::transform_kind;

constexpr field choice(std::string_view name, std::string_view keywords) { return {coding::keyword, {name}, keywords}; }
constexpr field words(std::string_view name) { return {coding::text, {name}}; }
constexpr field metric(std::string_view name) { return {coding::number, {name}}; }

namespace fields {

constexpr field id{coding::id, {"id"}};
constexpr field style{coding::style, {"style"}};
constexpr field transform{coding::transform, {"transform"}};
constexpr field test{coding::test, {"test"}};
constexpr field extension{coding::extension, {"extension"}};
constexpr field corner{coding::coordinates, {"x", "y"}};
constexpr field center{coding::coordinates, {"cx", "cy"}};
constexpr field size{coding::length, {"width", "height"}};
constexpr field width{coding::length, {"width"}};
constexpr field height{coding::length, {"height"}};
constexpr field view_box{coding::box, {"viewBox"}};
constexpr field aspect = choice("preserveAspectRatio", "none xMidYMid");
constexpr field zoom = choice("zoomAndPan", "magnify disable");
constexpr field resources = choice("externalResourcesRequired", "false true");
constexpr field link = words("xlink:href");
constexpr field outline{coding::path, {"d"}};
constexpr field advance = metric("horiz-adv-x");

constexpr field attribute_name{coding::attribute_name, {"attributeName"}};
constexpr field begin{coding::time, {"begin"}};
constexpr field duration{coding::time, {"dur"}};
constexpr field repeats{coding::repeat_count, {"repeatCount"}};
constexpr field values{coding::animated_values, {"values"}};
constexpr field from{coding::animated_value, {"from"}};
constexpr field to{coding::animated_value, {"to"}};
constexpr field by{coding::animated_value, {"by"}};
constexpr field target{coding::target, {"xlink:href"}};
constexpr field fill = choice("fill", "remove freeze");
constexpr field additive = choice("additive", "replace sum");
constexpr field accumulate = choice("accumulate", "none sum");

// Required.
constexpr std::array of_path{outline};
constexpr std::array of_rect{size};
constexpr std::array of_circle{field{coding::length, {"r"}}};
constexpr std::array of_ellipse{field{coding::length, {"rx", "ry"}}};
constexpr std::array of_line{field{coding::coordinates, {"x1", "y1", "x2", "y2"}}};
constexpr std::array of_polygon{field{coding::points, {"points"}}};
constexpr std::array of_use{field{coding::reference, {"xlink:href"}}};
constexpr std::array of_image{size, field{coding::image, {"xlink:href"}}};
constexpr std::array of_link{link};
constexpr std::array of_animate{attribute_name};
constexpr std::array of_set{attribute_name, to};
constexpr std::array of_animate_transform{field{coding::transform_type, {"type"}}, attribute_name};
constexpr std::array of_font{advance};
constexpr std::array of_kern{metric("k")};

// Optional.
constexpr std::array common{id, style, transform, test, extension};
constexpr std::array cornered{corner, id, style, transform, test, extension};
constexpr std::array centered{center, id, style, transform, test, extension};
constexpr std::array text{corner, id, style, transform, test, field{coding::angles, {"rotate"}}, extension};
constexpr std::array use{corner, id, style, transform, test, width, height, extension};
constexpr std::array image{corner, id, style, transform, test, view_box, aspect, extension};
constexpr std::array svg{corner,   id,       style, transform, test,
                         view_box, aspect,   width, height,    field{coding::signed_ratio, {"version"}},
                         zoom,     extension};
constexpr std::array symbol{id, style, transform, resources, view_box, aspect, extension};
constexpr std::array description{id, style, extension};
constexpr std::array metadata{id, extension};
constexpr std::array animate{id, test, link,   begin, duration, repeats,    values,   from,
                             to, by,   target, fill,  additive, accumulate, extension};
constexpr std::array set{id, test, link, begin, duration, repeats, fill, target, extension};
constexpr std::array motion{id,
                            test,
                            link,
                            begin,
                            duration,
                            repeats,
                            fill,
                            values,
                            from,
                            to,
                            by,
                            target,
                            field{coding::path, {"path"}},
                            additive,
                            accumulate,
                            extension};
constexpr std::array font{id,
                          style,
                          resources,
                          metric("horiz-origin-x"),
                          metric("horiz-origin-y"),
                          metric("vert-origin-x"),
                          metric("vert-origin-y"),
                          metric("vert-adv-y"),
                          extension};
constexpr std::array font_face{id,
                               style,
                               words("font-family"),
                               words("font-style"),
                               words("font-variant"),
                               words("font-weight"),
                               words("font-stretch"),
                               words("font-size"),
                               words("unicode-range"),
                               metric("units-per-em"),
                               metric("ascent"),
                               metric("descent"),
                               words("widths"),
                               words("bbox"),
                               extension};
constexpr std::array glyph{id,
                           style,
                           words("unicode"),
                           words("glyph-name"),
                           outline,
                           advance,
                           metric("vert-adv-y"),
                           metric("vert-origin-x"),
                           metric("vert-origin-y"),
                           extension};
constexpr std::array kern{id, words("g1"), words("g2"), words("u1"), words("u2"), extension};

}  // namespace fields

constexpr auto element_table = std::to_array<element_type>({
    {"path", {0b00000, 5}, fields::of_path, fields::common},
    {"text", {0b00001, 5}, {}, fields::text},
    {"rect", {0b00010, 5}, fields::of_rect, fields::cornered},
    {"circle", {0b00011, 5}, fields::of_circle, fields::centered},
    {"ellipse", {0b00100, 5}, fields::of_ellipse, fields::centered},
    {"symbol", {0b00101, 5}, {}, fields::symbol},
    {"use", {0b00111, 5}, fields::of_use, fields::use},
    {"g", {0b01000, 5}, {}, fields::common},
    {"image", {0b01001, 5}, fields::of_image, fields::image},
    {"animate", {0b01010, 5}, fields::of_animate, fields::animate},
    {"set", {0b01011, 5}, fields::of_set, fields::set},
    {"animateMotion", {0b01100, 5}, {}, fields::motion},
    {"animateTransform", {0b01101, 5}, fields::of_animate_transform, fields::motion},
    {"glyph", {0b01110, 5}, {}, fields::glyph},
    {"font", {0b01111, 5}, fields::of_font, fields::font},
    {"a", {0b10000, 5}, fields::of_link, fields::common},
    {"polygon", {0b10001, 5}, fields::of_polygon, fields::common},
    {"polyline", {0b10010, 5}, fields::of_polygon, fields::common},
    {"switch", {0b10011, 5}, {}, fields::common},
    {"line", {0b10100, 5}, fields::of_line, fields::common},
    {"font-face", {0b10101, 5}, {}, fields::font_face},
    {"missing-glyph", {0b10110, 5}, {}, fields::glyph},
    {"hkern", {0b10111, 5}, fields::of_kern, fields::kern},
    {"vkern", {0b11000, 5}, fields::of_kern, fields::kern},
    {"animateColor", {0b11001, 5}, fields::of_animate, fields::motion},
    {"desc", {0b11010, 5}, {}, fields::description},
    {"title", {0b11011, 5}, {}, fields::description},
    {"svg", {0b11100, 5}, {}, fields::svg},
    {"defs", {0b11101, 5}, {}, fields::common},
    {"metadata", {0b1111001, 7}, {}, fields::metadata},
});

constexpr auto global_table = std::to_array<coded_field>({
    {{0b0000, 4}, fields::view_box},
    {{0b0001, 4}, fields::width},
    {{0b0010, 4}, fields::height},
    {{0b0011, 4}, {coding::signed_length, {"x"}}},
    {{0b0100, 4}, {coding::signed_length, {"y"}}},
    {{0b0101, 4}, fields::style},
    {{0b0110, 4}, fields::transform},
    {{0b0111, 4}, fields::aspect},
    {{0b1000, 4}, fields::zoom},
});

// Tables 2 and 3 of the proposal.
constexpr auto property_table = std::to_array<coded_field>({
    {{0b0000, 4}, {coding::paint, {"fill"}}},
    {{0b0001, 4}, {coding::paint, {"stroke"}}},
    {{0b0010, 4}, {coding::length, {"stroke-width"}}},
    {{0b0011, 4}, choice("visibility", "visible hidden collapse")},
    {{0b0100, 4}, {coding::color, {"color"}}},
    {{0b0101, 4}, {coding::text, {"font-family"}}},
    {{0b0110, 4}, {coding::length, {"font-size"}}},
    {{0b0111, 4}, choice("font-style", "normal italic oblique")},
    {{0b1000, 4}, choice("font-weight", "normal bold bolder lighter 100 200 300 400 500 600 700 800 900")},
    {{0b1010, 4}, choice("display", "inline none")},
    {{0b1011, 4}, choice("fill-rule", "nonzero evenodd")},
    {{0b1101'000000, 10}, {coding::text, {"alignment-baseline"}}},
    {{0b1101'000001, 10}, {coding::text, {"baseline-shift"}}},
    {{0b1101'000010, 10}, {coding::text, {"clip"}}},
    {{0b1101'000011, 10}, {coding::text, {"clip-path"}}},
    {{0b1101'000100, 10}, choice("clip-rule", "nonzero evenodd")},
    {{0b1101'000101, 10}, {coding::text, {"color-interpolation"}}},
    {{0b1101'000110, 10}, {coding::text, {"color-profile"}}},
    {{0b1101'000111, 10}, {coding::text, {"color-rendering"}}},
    {{0b1101'001000, 10}, {coding::text, {"cursor"}}},
    {{0b1101'001001, 10}, {coding::text, {"direction"}}},
    {{0b1101'001010, 10}, {coding::text, {"dominant-baseline"}}},
    {{0b1101'001011, 10}, {coding::text, {"enable-background"}}},
    {{0b1101'001100, 10}, {coding::opacity, {"fill-opacity"}}},
    {{0b1101'001101, 10}, {coding::text, {"filter"}}},
    {{0b1101'001110, 10}, {coding::color, {"flood-color"}}},
    {{0b1101'001111, 10}, {coding::opacity, {"flood-opacity"}}},
    {{0b1101'010000, 10}, {coding::text, {"font"}}},
    {{0b1101'010001, 10}, {coding::text, {"font-size-adjust"}}},
    {{0b1101'010010, 10}, {coding::text, {"font-stretch"}}},
    {{0b1101'010011, 10}, {coding::text, {"font-variant"}}},
    {{0b1101'010100, 10}, {coding::text, {"glyph-orientation-horizontal"}}},
    {{0b1101'010101, 10}, {coding::text, {"glyph-orientation-vertical"}}},
    {{0b1101'010110, 10}, {coding::text, {"image-rendering"}}},
    {{0b1101'010111, 10}, {coding::text, {"kerning"}}},
    {{0b1101'011000, 10}, {coding::text, {"letter-spacing"}}},
    {{0b1101'011001, 10}, {coding::color, {"lighting-color"}}},
    {{0b1101'011010, 10}, {coding::text, {"marker"}}},
    {{0b1101'011011, 10}, {coding::text, {"marker-end"}}},
    {{0b1101'011100, 10}, {coding::text, {"marker-mid"}}},
    {{0b1101'011101, 10}, {coding::text, {"marker-start"}}},
    {{0b1101'011110, 10}, {coding::text, {"mask"}}},
    {{0b1101'011111, 10}, {coding::opacity, {"opacity"}}},
    {{0b1101'100000, 10}, {coding::text, {"overflow"}}},
    {{0b1101'100001, 10}, {coding::text, {"pointer-events"}}},
    {{0b1101'100010, 10}, {coding::text, {"shape-rendering"}}},
    {{0b1101'100011, 10}, {coding::color, {"stop-color"}}},
    {{0b1101'100100, 10}, {coding::opacity, {"stop-opacity"}}},
    {{0b1101'100101, 10}, {coding::dashes, {"stroke-dasharray"}}},
    {{0b1101'100110, 10}, {coding::signed_length, {"stroke-dashoffset"}}},
    {{0b1101'100111, 10}, choice("stroke-linecap", "butt round square")},
    {{0b1101'101000, 10}, choice("stroke-linejoin", "miter round bevel")},
    {{0b1101'101001, 10}, {coding::ratio, {"stroke-miterlimit"}}},
    {{0b1101'101010, 10}, {coding::opacity, {"stroke-opacity"}}},
    {{0b1101'101011, 10}, choice("text-anchor", "start middle end")},
    {{0b1101'101100, 10}, {coding::text, {"text-decoration"}}},
    {{0b1101'101101, 10}, {coding::text, {"text-rendering"}}},
    {{0b1101'101110, 10}, {coding::text, {"unicode-bidi"}}},
    {{0b1101'101111, 10}, {coding::text, {"word-spacing"}}},
    {{0b1101'110000, 10}, {coding::text, {"writing-mode"}}},
});

constexpr auto test_table = std::to_array<coded_field>({
    {{0b00, 2}, words("requiredFeatures")},
    {{0b01, 2}, words("requiredExtensions")},
    {{0b10, 2}, words("systemLanguage")},
    {{0b11, 2}, fields::resources},
});

constexpr auto transform_table = std::to_array<transform_type>({
    {transform_kind::translate, {0b00, 2}, 1, 2},
    {transform_kind::rotate, {0b010, 3}, 1, 3},
    {transform_kind::scale, {0b011, 3}, 1, 2},
    {transform_kind::matrix, {0b100, 3}, 6, 6},
    {transform_kind::skew_x, {0b101, 3}, 1, 1},
    {transform_kind::skew_y, {0b110, 3}, 1, 1},
});

constexpr auto animated_transform_table = std::to_array<transform_type>({
    {transform_kind::translate, {0b0, 1}},
    {transform_kind::scale, {0b100, 3}},
    {transform_kind::rotate, {0b101, 3}},
    {transform_kind::skew_x, {0b110, 3}},
    {transform_kind::skew_y, {0b111, 3}},
});

constexpr auto unit_table = std::to_array<unit_type>({
    {length_unit::none, {0b0, 1}},
    {length_unit::cm, {0b1000, 4}},
    {length_unit::mm, {0b1001, 4}},
    {length_unit::in, {0b1010, 4}},
    {length_unit::px, {0b1011, 4}},
    {length_unit::pt, {0b1100, 4}},
    {length_unit::pc, {0b1101, 4}},
    {length_unit::percent, {0b1110, 4}},
});

constexpr auto image_table = std::to_array<image_type>({
    {"data:image/vnd.wap.wbmp;base64,", {0b1001, 4}},
    {"data:image/png;base64,", {0b1010, 4}},
    {"data:image/jpeg;base64,", {0b1011, 4}},
    {"data:image/svg+xml;base64,", {0b1100, 4}},
});

}  // namespace

std::size_t field::attribute_count() const noexcept {
    return static_cast<std::size_t>(std::ranges::find(names, std::string_view{}) - names.begin());
}

bool accept_word(number_reader& in, code_word word) {
    if (in.peek(word.width) != word.value) return false;
    in.bits(word.width);
    return true;
}

std::span<const element_type> element_types() noexcept { return element_table; }
std::span<const coded_field> global_attributes() noexcept { return global_table; }
std::span<const coded_field> style_properties() noexcept { return property_table; }
std::span<const coded_field> test_attributes() noexcept { return test_table; }
std::span<const transform_type> transform_types() noexcept { return transform_table; }
std::span<const transform_type> animated_transform_types() noexcept { return animated_transform_table; }
std::span<const unit_type> unit_types() noexcept { return unit_table; }
std::span<const image_type> image_types() noexcept { return image_table; }

const element_type* find_element_type(std::string_view name) noexcept {
    const auto found = std::ranges::find(element_table, name, &element_type::name);
    return found == element_table.end() ? nullptr : &*found;
}

bool is_animation(std::string_view element_name) noexcept {
    return document::is_one_of(element_name, "animate set animateMotion animateTransform animateColor");
}

const coded_field* find_field(std::span<const coded_field> table, std::string_view name) noexcept {
    const auto found =
        std::ranges::find_if(table, [&](const coded_field& entry) { return entry.value.name() == name; });
    return found == table.end() ? nullptr : &*found;
}

const transform_type& type_of(transform_kind kind) noexcept {
    return *std::ranges::find(transform_table, kind, &transform_type::kind);
}

quantity argument_quantity(transform_kind kind, std::size_t index) noexcept {
    switch (kind) {
        case transform_kind::translate: return quantity::space;
        case transform_kind::scale: return quantity::scale;
        case transform_kind::matrix: return index < 4 ? quantity::scale : quantity::space;
        default: return index == 0 ? quantity::angle : quantity::space;
    }
}

unsigned index_width(std::size_t choices) noexcept { return static_cast<unsigned>(std::bit_width(choices - 1)); }

}  // namespace emskit::cvg
