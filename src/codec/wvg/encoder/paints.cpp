#include "codec/wvg/encoder/paints.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <map>

#include "codec/common/colors.hpp"
#include "codec/wvg/bit_count.hpp"
#include "codec/wvg/colors.hpp"

namespace emskit::wvg::encoder {
namespace {

/// Half a step of the web table, so that it can say any colour.
constexpr double web_color_error = 28;

/// The error in a colour that is about as plain as outlines that move by the tolerance.
double matching_color_error(double tolerance) {
    constexpr double tolerance_for_web = 1.0 / 80, roughest = 2;
    const double roughness = tolerance / tolerance_for_web;
    return web_color_error * std::min(std::max(roughness, std::sqrt(roughness)), roughest);
}

struct color_use {
    scene::color wanted;
    int lines = 0;
    int fills = 0;
    bool needs_code = false;  ///< Even if it is the default.
    double area = 0;          ///< Of the largest box round a shape, as a share of the picture's.
};

std::vector<color_use> count_uses(std::span<const source_shape> sources, const color_needs& needs) {
    std::map<std::uint32_t, color_use> uses;
    const auto use_of = [&](scene::color wanted) -> color_use& {
        return uses.try_emplace(codec::pack_rgb(wanted, 8), color_use{wanted}).first->second;
    };
    for (const source_shape& each : sources) {
        // A copy seldom states its colour.
        const bool copy = !each.repeats.empty() && sources[each.repeats[0].original].style == each.style;
        const scene::box extent = scene::bounds(fit::points_of(each.rings.front()));
        const auto note = [&](color_use& use, int color_use::* count) {
            use.*count += copy ? 0 : 1;
            use.area = std::clamp(extent.width() * extent.height() / needs.area, use.area, 1.0);
        };
        if (each.style.stroked()) note(use_of(each.style.line), &color_use::lines);
        if (each.style.fill) note(use_of(*each.style.fill), &color_use::fills);
    }
    for (const scene::color other : needs.others) use_of(other).needs_code = true;
    if (needs.background) {
        use_of(*needs.background).needs_code = true;
        use_of(*needs.background).area = 1;
    }
    std::vector<color_use> list;
    list.reserve(uses.size());
    for (const auto& [key, use] : uses) list.push_back(use);
    return list;
}

/// How wrong a colour looks. A change of hue counts for most: a grey that turns green is worse than one that fades.
double color_error(scene::color wanted, scene::color shown) {
    const auto chroma = [](scene::color c) {
        return scene::point{1.0 * c.red - c.green, (c.red + c.green) / 2.0 - c.blue};
    };
    const auto lightness = [](scene::color c) { return (c.red + 2 * c.green + c.blue) / 4.0; };
    const scene::point change = chroma(shown) - chroma(wanted);
    const double stronger = length(chroma(shown)) - length(chroma(wanted));
    const double hue_squared = std::max(dot(change, change) - stronger * stronger, 0.0);
    const double lighter = lightness(shown) - lightness(wanted);
    // The same step of hue or strength shows less in a vivid colour than in a dull one.
    const double dullness = 1 / (1 + length(chroma(wanted)) / 128);
    return std::sqrt(lighter * lighter + dullness * (4 * hue_squared + stronger * stronger * (stronger > 0 ? 2 : 0.5)));
}

/// The code that looks most like a colour, of those whose channels are all near enough.
color_code best_code(const color_setting& colors, scene::color wanted, double most_error) {
    constexpr int rgb12_step = 17;
    color_code best = nearest_code(colors, wanted);
    const auto offer_code = [&](color_code code) {
        const scene::color shown = to_color(colors, code);
        if (codec::color_distance(wanted, shown) > most_error) return;
        if (color_error(wanted, shown) < color_error(wanted, to_color(colors, best))) best = code;
    };
    if (colors.scheme == color_scheme::rgb12) {
        for (unsigned corner = 0; corner < 8; ++corner) {
            const auto level = [&](int channel, unsigned bit) {
                return (channel + ((corner & bit) != 0 ? rgb12_step - 1 : 0)) / rgb12_step;
            };
            offer_code(level(wanted.red, 4) << 8 | level(wanted.green, 2) << 4 | level(wanted.blue, 1));
        }
    } else if (colors.scheme != color_scheme::rgb24) {
        const std::size_t count = colors.palette.empty() ? std::size_t{1} << color_bits(colors) : colors.palette.size();
        for (color_code code = 0; code < count; ++code) offer_code(code);
    }
    return best;
}

/// The code to write, or nothing where the header's default will do.
std::optional<color_code> stated_code(const paint_plan& plan, std::optional<color_code> fallback, scene::color wanted) {
    if (!fallback && wanted == scene::black) return std::nullopt;
    const color_code code = plan.code_of(wanted);
    const bool is_default = to_color(plan.colors, code) == color_or(plan.colors, fallback, scene::black);
    return is_default ? std::nullopt : std::optional(code);
}

/// A scheme, tried with the defaults that suit it best.
class scheme_trial {
public:
    scheme_trial(color_scheme scheme, std::span<const color_use> uses, const color_needs& needs)
        : uses_(uses), needs_(needs), colors_{.scheme = scheme} {}

    /// Bits and penalty; infinite if a colour is too far off or the palette too small.
    double cost(double most_error) {
        if (!fill_palette(most_error)) return std::numeric_limits<double>::infinity();
        for (const color_use& use : uses_) codes_.push_back(best_code(colors_, use.wanted, most_error));
        if (needs_.background) colors_.background = best_code(colors_, *needs_.background, most_error);
        const int stated =
            choose_default(colors_.line, &color_use::lines) + choose_default(colors_.fill, &color_use::fills);
        const header head{.colors = colors_};
        return static_cast<double>(header_bits(head, 1)) + stated * color_bits(colors_) + penalty(most_error);
    }

    [[nodiscard]] const color_setting& colors() const { return colors_; }

private:
    bool fill_palette(double most_error) {
        const std::optional<palette_format> format = palette_format_of(colors_.scheme);
        if (!format) return true;
        const color_setting table{.scheme = colors_.scheme == color_scheme::web_palette ? color_scheme::web
                                                                                        : color_scheme::rgb6};
        std::vector<std::uint8_t>& entries = colors_.palette;
        for (const color_use& use : uses_)
            entries.push_back(static_cast<std::uint8_t>(best_code(table, use.wanted, most_error)));
        std::ranges::sort(entries);
        entries.erase(std::unique(entries.begin(), entries.end()), entries.end());
        // Readers may disagree on the width of an index into a palette of one.
        return entries.size() >= 2 && entries.size() <= format->capacity();
    }

    /// Makes the commonest colour the default, if that is better than black. Gives how many must still be stated.
    int choose_default(std::optional<color_code>& chosen, int color_use::* count) {
        std::map<color_code, int> by_code;
        int black = 0;
        int all = 0;
        for (std::size_t index = 0; index < uses_.size(); ++index) {
            const color_use& use = uses_[index];
            const bool is_black = use.wanted == scene::black || to_color(colors_, codes_[index]) == scene::black;
            (is_black ? black : by_code[codes_[index]]) += use.*count;
            all += use.*count;
        }
        const auto most = std::ranges::max_element(by_code, {}, [](const auto& entry) { return entry.second; });
        if (most == by_code.end() || most->second <= black) return all - black;
        chosen = most->first;
        return all - most->second;
    }

    [[nodiscard]] double penalty(double most_error) const {
        constexpr double worst_color_bits = 32;     // for a colour that is as far off as it may be
        constexpr double whole_picture_bits = 128;  // besides, if it spans the picture
        constexpr double merged_bits = 16;          // for two colours that looked different and no longer do
        constexpr double least_difference = 0.3;
        const double matching = matching_color_error(needs_.tolerance);
        std::map<color_code, scene::color> first_with_code;
        double total = 0;
        for (std::size_t index = 0; index < uses_.size(); ++index) {
            const color_use& use = uses_[index];
            const bool unstated = use.wanted == scene::black && !use.needs_code && (use.lines == 0 || !colors_.line) &&
                                  (use.fills == 0 || !colors_.fill);
            if (unstated) continue;
            const scene::color shown = to_color(colors_, codes_[index]);
            if (codec::color_distance(use.wanted, shown) > most_error) return std::numeric_limits<double>::infinity();
            const double share = color_error(use.wanted, shown) / matching;
            total += (worst_color_bits + whole_picture_bits * use.area) * share * share;
            const scene::color first = first_with_code.try_emplace(codes_[index], use.wanted).first->second;
            if (codec::color_distance(first, use.wanted) > least_difference * matching) total += merged_bits;
        }
        return total;
    }

    std::span<const color_use> uses_;
    const color_needs& needs_;
    color_setting colors_;
    std::vector<color_code> codes_;  ///< Of each use.
};

}  // namespace

color_code paint_plan::code_of(scene::color wanted) const { return codes.at(codec::pack_rgb(wanted, 8)); }

std::optional<attributes> paint_plan::attributes_of(const paint& style) const {
    attributes stated{.type = style.type, .width = style.width, .filled = style.fill.has_value()};
    if (style.stroked()) stated.line_color = stated_code(*this, colors.line, style.line);
    if (style.fill) stated.fill_color = stated_code(*this, colors.fill, *style.fill);
    return stated == attributes{} ? std::nullopt : std::optional(stated);
}

std::optional<overrides> paint_plan::recoloring(const paint& from, const paint& to) const {
    overrides change;
    bool possible = true;
    const auto checked_code = [&](scene::color wanted) {
        const color_code code = code_of(wanted);
        possible = possible && codec::color_distance(wanted, to_color(colors, code)) <= most_error;
        return code;
    };
    if (from.line != to.line) change.line_color = checked_code(to.line);
    if (from.fill != to.fill) change.fill_color = checked_code(*to.fill);
    return possible ? std::optional(change) : std::nullopt;
}

paint_plan plan_paints(std::span<const source_shape> sources, const color_needs& needs) {
    const std::vector<color_use> uses = count_uses(sources, needs);
    const double matching = matching_color_error(needs.tolerance);
    paint_plan plan{.most_error = std::clamp(web_color_error, matching, 2 * matching)};
    double least = std::numeric_limits<double>::infinity();
    using enum color_scheme;
    for (const color_scheme scheme : {mono, grayscale, four, rgb6, rgb6_palette, web, web_palette, rgb12, rgb24}) {
        scheme_trial trial(scheme, uses, needs);
        if (const double cost = trial.cost(plan.most_error); cost < least) {
            least = cost;
            plan.colors = trial.colors();
        }
    }
    for (const color_use& use : uses)
        plan.codes[codec::pack_rgb(use.wanted, 8)] = best_code(plan.colors, use.wanted, plan.most_error);
    for (const source_shape& each : sources) {
        const attributes stated = plan.attributes_of(each.style).value_or(attributes{});
        plan.mask.line_type |= stated.type != line_type::solid;
        plan.mask.line_width |= stated.width != line_width::fine;
        plan.mask.line_color |= stated.line_color.has_value();
        plan.mask.fill |= stated.filled;
    }
    return plan;
}

}  // namespace emskit::wvg::encoder
