#include "codec/cvg/header.hpp"

#include <algorithm>
#include <array>
#include <climits>
#include <cmath>

#include "core/sentence.hpp"

namespace emskit::cvg {
namespace {

constexpr unsigned type_id = 0b1011011101111, type_id_width = 13;
constexpr unsigned version_width = 5, space_width = 4, step_width = 7, color_width = 3, angle_width = 5;
constexpr unsigned reserved_width = 2;
constexpr std::array<unsigned, 3> color_depths{1, 4, 8};  // fields 1 to 3
constexpr double hundredths = 100;
constexpr unsigned full_channel = 255;

unsigned read_step(number_reader& in, std::string_view name, unsigned width) {
    in.enter(name);
    const std::size_t at = in.offset();
    const unsigned step = in.bits(width);
    if (step == 0) in.refuse(at, "a resolution cannot be zero");
    return step;
}

unsigned read_color_bits(number_reader& in) {
    const std::size_t at = in.offset();
    const unsigned field = read_step(in, "color resolution", color_width);
    if (field > color_depths.size()) in.refuse(at, sentence("colour resolution ", field, " is reserved"));
    return in.ok() ? color_depths[field - 1] : 1;
}

constexpr std::size_t octets_for(std::size_t bit_count) { return (bit_count + CHAR_BIT - 1) / CHAR_BIT; }

}  // namespace

double value_of(integer steps, quantity measured, const resolutions& sizes) noexcept {
    const auto count = static_cast<double>(steps);
    switch (measured) {
        case quantity::space: return count / (1U << sizes.space_bits);
        case quantity::scale: return count * sizes.scale_step / hundredths;
        case quantity::time: return count * sizes.time_step / hundredths;
        case quantity::angle: break;
    }
    return count * sizes.angle_step;
}

double steps_in(double value, quantity measured, const resolutions& sizes) noexcept {
    // A decimal half, such as 0.15 in tenths, may lie a hair below the half in binary.
    constexpr double nudge = 1 + 1e-13;
    return std::round(value / value_of(1, measured, sizes) * nudge);
}

unsigned channel_level(std::uint8_t channel, unsigned color_bits) noexcept {
    return (channel * ((1U << color_bits) - 1) + full_channel / 2) / full_channel;
}

std::uint8_t channel_of_level(unsigned level, unsigned color_bits) noexcept {
    return static_cast<std::uint8_t>(level * full_channel / ((1U << color_bits) - 1));
}

/// The main header and the file size, sections 1.3 and 1.4.1 of the proposal.
header read_header(number_reader& in) {
    in.enter("type ID");
    if (in.bits(type_id_width) != type_id) in.refuse(0, "this is not CVG, which begins B7 78");
    in.enter("version");
    if (const unsigned version = in.bits(version_width); version != 0) {
        in.refuse(type_id_width, sentence("only version 0 is defined, not ", version), errc::unsupported);
    }
    header found;
    in.enter("spatial resolution");
    found.steps.space_bits = in.bits(space_width);
    found.steps.time_step = read_step(in, "time resolution", step_width);
    found.steps.color_bits = read_color_bits(in);
    found.steps.scale_step = read_step(in, "scale resolution", step_width);
    found.steps.angle_step = read_step(in, "angle resolution", angle_width);
    in.bits(reserved_width);

    in.enter("file size");
    const std::size_t at = in.offset();
    found.file_size = static_cast<std::size_t>(in.single());
    const std::size_t present = octets_for(in.offset() + in.remaining());
    if (found.file_size > present) {
        in.refuse(at, sentence("the file should have ", found.file_size, " octets, but has ", present),
                  errc::truncated);
    }
    if (found.file_size < octets_for(in.offset())) in.refuse(at, "the file is said to end within its header");
    return found;
}

result<void> validate(const resolutions& steps) {
    const auto refusal = [](const char* name, const char* range) {
        return error{errc::invalid_argument, name, sentence("the resolution must be ", range)};
    };
    if (steps.space_bits > most_space_bits) return refusal("space_bits", "from 0 to 15");
    if (steps.time_step < 1 || steps.time_step > largest_step) return refusal("time_step", "from 1 to 127");
    if (std::ranges::count(color_depths, steps.color_bits) == 0) return refusal("color_bits", "1, 4 or 8");
    if (steps.scale_step < 1 || steps.scale_step > largest_step) return refusal("scale_step", "from 1 to 127");
    if (steps.angle_step < 1 || steps.angle_step > largest_angle_step) return refusal("angle_step", "from 1 to 31");
    return {};
}

result<bytes> with_header(const resolutions& steps, number_writer&& rest) {
    number_writer out;
    out.bits(type_id, type_id_width);
    out.bits(0, version_width);
    out.bits(steps.space_bits, space_width);
    out.bits(steps.time_step, step_width);
    out.bits(std::ranges::find(color_depths, steps.color_bits) - color_depths.begin() + 1, color_width);
    out.bits(steps.scale_step, step_width);
    out.bits(steps.angle_step, angle_width);
    out.bits(0, reserved_width);

    // The size counts its own field. That field never shrinks as it grows, so this finds the least true size.
    for (std::size_t size = 0;;) {
        number_writer field;
        field.single(static_cast<integer>(size));
        const std::size_t needed = octets_for(out.offset() + field.offset() + rest.offset());
        if (std::exchange(size, needed) != needed) continue;
        out.append(std::move(field));
        out.append(std::move(rest));
        return out.finish();
    }
}

}  // namespace emskit::cvg
