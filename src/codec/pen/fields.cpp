#include "codec/pen/fields.hpp"

#include <array>
#include <climits>
#include <cstdlib>

#include <emskit/core/hex.hpp>

#include "codec/common/bulge.hpp"
#include "codec/pen/space.hpp"

namespace emskit::pen {

namespace {

constexpr std::string_view stray_terminator = "a field of all ones stands where the line cannot end";

void serialize_coordinate(archive& io, int& value, int width) {
    io.require(value >= 0 && value < all_ones(width), "a point lies off its grid");
    value = io.bits(value, width);
    io.require(value != all_ones(width), stray_terminator);
}

/// Sign and magnitude. All ones is the terminator, so the most negative step uses the code of minus zero.
void serialize_step(archive& io, int& value, int width) {
    const int largest = largest_step(width);
    const int sign = largest + 1;
    io.require(value >= -largest && value <= largest, "a step is too long for its field");
    if (!io.ok()) return;
    const int code = io.bits(value >= 0 ? value : sign + -value % largest, width);
    io.require(code != all_ones(width), stray_terminator);
    if (code == sign) {
        value = -largest;
    } else {
        value = code < sign ? code : sign - code;
    }
}

void serialize_pair(archive& io, point& value, field_widths widths, bool relative) {
    const auto serialize_one = relative ? serialize_step : serialize_coordinate;
    serialize_one(io, value.x, widths.x);
    serialize_one(io, value.y, widths.y);
    io.count_point();
}

void serialize_bulge(archive& io, std::optional<int>& bulge, run_form form, int width) {
    if (form == run_form::polyline) return io.require(!bulge, "a polyline has no curve offsets");
    if (form == run_form::hinted_curve && !io.present(bulge)) return;
    const int largest = codec::largest_bulge(width);
    const int value = bulge.value_or(0);
    io.require(value >= -largest && value <= largest, "a curve offset is more than a half circle");
    if (io.ok()) bulge = io.bits(value + largest, width) - largest;
}

int terminator_width(run_form form, const run_layout& layout) {
    if (form == run_form::polyline) return layout.later.x;
    return form == run_form::curve ? layout.bulge_bits : 1 + layout.bulge_bits;
}

std::vector<double> as_list(point value) { return {static_cast<double>(value.x), static_cast<double>(value.y)}; }

void show_segments(archive& io, const run& value, const run_layout& layout) {
    std::vector<double> points;
    std::vector<double> bulges;
    for (const segment& next : value.segments) {
        points.push_back(next.to.x);
        points.push_back(next.to.y);
        bulges.push_back(codec::bulge_ratio(next.bulge.value_or(0), layout.bulge_bits));
    }
    io.show(layout.relative ? "steps" : "points", points);
    if (value.form != run_form::polyline) io.show("curve_offsets", bulges);
}

}  // namespace

void serialize_point(archive& io, std::string_view name, point& value, field_widths widths) {
    serialize_pair(io, value, widths, false);
    if (io.annotating()) io.show(name, as_list(value));
}

void serialize_size(archive& io, size& value, field_widths widths) {
    io.number("width", value.width, widths.x);
    io.number("height", value.height, widths.y);
}

void serialize_rgb(archive& io, std::string_view name, rgb& value) {
    for (int* channel : {&value.red, &value.green, &value.blue}) *channel = io.bits(*channel, channel_bits);
    io.show(name, to_color(value));
}

void serialize_aspect(archive& io, aspect_ratio& value) {
    static constexpr std::array<std::string_view, 3> ratios{"1:1", "4:3", "16:9"};
    io.flag("portrait", value.portrait);
    io.choice("aspect_ratio", value.ratio, 2, ratios);
}

void serialize_run(archive& io, run& value, const run_layout& layout) {
    io.name_part(value.form == run_form::polyline ? "polyline" : "curve");
    serialize_point(io, "start", value.start, layout.first);
    const int terminator = terminator_width(value.form, layout);
    for (std::size_t done = 0; io.before_terminator(value.segments, done, terminator); ++done) {
        segment& next = value.segments[done];
        serialize_bulge(io, next.bulge, value.form, layout.bulge_bits);
        serialize_pair(io, next.to, layout.later, layout.relative);
    }
    if (io.annotating()) show_segments(io, value, layout);
}

void serialize_text_form(archive& io, embedded_text& text) {
    constexpr int counted_form = 3;
    const bool counted = text.counted || text.octets.size() >= counted_form;
    const int form = io.bits(counted ? counted_form : static_cast<int>(text.octets.size()), 2);
    text.counted = form == counted_form;
    if (!text.counted) text.octets.resize(form);
}

void serialize_text(archive& io, embedded_text& text) {
    io.require(text.octets.size() <= longest_text, "the text is longer than 255 octets");
    if (text.counted) text.octets.resize(io.bits(static_cast<int>(text.octets.size()), CHAR_BIT));
    for (std::uint8_t& octet : text.octets) octet = static_cast<std::uint8_t>(io.bits(octet, CHAR_BIT));
    if (io.annotating() && !text.octets.empty()) io.show("text", std::string_view(to_hex(text.octets)));
}

}  // namespace emskit::pen
