#include "codec/pen/encoder.hpp"

#include <algorithm>
#include <climits>
#include <map>
#include <set>

#include "codec/pen/rendering.hpp"
#include "codec/pen/text.hpp"
#include "core/try.hpp"
#include "optimizer/fit/join.hpp"
#include "optimizer/fit/landmarks.hpp"
#include "optimizer/fit/workload.hpp"
#include "optimizer/search/search.hpp"
#include "scene/path.hpp"
#include "scene/still.hpp"

namespace emskit::pen {

namespace {

constexpr int width_choices = 4;

/// Gathers items, chaining each run of like strokes where their ends meet.
class outline_collector {
public:
    outline_collector(double tolerance, bool has_shapes) : tolerance_(tolerance), has_shapes_(has_shapes) {}

    void add(const scene::shape& drawn, std::size_t group) {
        const source_outline style{.fill = drawn.fill, .stroke = drawn.stroke, .group = group, .dot = is_dot(drawn)};
        if (!may_join(style_, style)) flush();
        style_ = style;
        std::ranges::move(scene::to_path(drawn.geometry).contours, std::back_inserter(lines_));
    }

    std::vector<source_outline> finish() {
        flush();
        return std::move(items_);
    }

private:
    void flush() {
        if (may_join(style_, style_)) lines_ = codec::fit::join_strokes(std::move(lines_), tolerance_ / 2);
        for (const scene::contour& line : lines_) {
            source_outline& made = items_.emplace_back(style_);
            made.trace = codec::fit::sample_outline(line, tolerance_);
            if (has_shapes_ && made.trace.samples.size() == 1) {
                // The eye judges a dot by its place alone, and notes at once when one is out of line.
                constexpr double dot_strictness = 4;
                made.trace = codec::fit::sample_outline({.start = line.start}, tolerance_ / dot_strictness);
                continue;
            }
            if (!made.trace.closed && !made.fill)
                made.backwards = codec::fit::sample_outline(reversed(line), tolerance_);
            if (!made.trace.closed || !has_shapes_) continue;
            made.ellipse = as_ellipse(made.trace);
            made.rectangle = as_rectangle(made.trace);
            made.star = as_star(made.trace);
        }
        lines_.clear();
    }

    double tolerance_;
    bool has_shapes_;
    source_outline style_;
    std::vector<scene::contour> lines_;
    std::vector<source_outline> items_;
};

/// `kept` has a flag for each shape of each motion group in turn.
outline_set outlines_of(const prepared_picture& prepared, const std::vector<bool>& kept, double tolerance,
                        bool has_shapes) {
    auto is_kept = kept.begin();
    outline_collector maker(tolerance, has_shapes);
    for (std::size_t group = 0; group < prepared.groups.size(); ++group) {
        for (const scene::shape& drawn : prepared.groups[group].shapes) {
            if (*is_kept++) maker.add(drawn, group);
        }
    }
    return {prepared, maker.finish(), tolerance};
}

std::size_t count_samples(const outline_set& wanted) {
    std::size_t samples = 0;
    for (const source_outline& next : wanted.items) samples += next.trace.samples.size();
    return samples;
}

/// Every axis that a header offers, worked out when it is first wanted.
class axis_cache {
public:
    explicit axis_cache(std::vector<codec::density> densities) : densities_(std::move(densities)) {}

    /// The densities, from the one that suits the marks best, each with its penalty.
    std::vector<std::pair<double, std::size_t>> ranked(int bits, double length,
                                                       std::span<const codec::fit::landmark> marks) {
        std::vector<codec::axis>& axes = by_width_[bits];
        while (axes.size() < densities_.size()) axes.emplace_back(codec::grid_lines(bits), 1, densities_[axes.size()]);
        std::vector<std::pair<double, std::size_t>> order;
        for (const codec::axis& along : axes) {
            codec::fit::axis lines;
            for (const double position : along.positions()) lines.lines.push_back(position * length);
            order.emplace_back(snapping_penalty(marks, lines), order.size());
        }
        std::ranges::sort(order);
        return order;
    }

private:
    std::vector<codec::density> densities_;
    std::map<int, std::vector<codec::axis>> by_width_;
};

/// For one direction, the best densities at each width.
class axis_shortlist {
public:
    axis_shortlist(axis_cache& catalogue, int fewest_bits, double length, std::span<const codec::fit::landmark> marks) {
        double least = std::numeric_limits<double>::infinity();
        for (int bits = fewest_bits; bits < fewest_bits + width_choices; ++bits) {
            const auto& order = orders_[bits] = catalogue.ranked(bits, length, marks);
            const double cost = order.front().first + bits * static_cast<double>(marks.size());
            if (cost < least) std::tie(least, likeliest_bits_) = std::pair(cost, bits);
        }
    }

    [[nodiscard]] axis_choice likeliest() const { return at(likeliest_bits_); }

    /// The nearest that there is.
    [[nodiscard]] axis_choice at(int bits, std::size_t rank = 0) const {
        bits = std::clamp(bits, orders_.begin()->first, orders_.rbegin()->first);
        const auto& order = orders_.at(bits);
        return {bits, order[std::min(rank, order.size() - 1)].second};
    }

private:
    std::map<int, std::vector<std::pair<double, std::size_t>>> orders_;
    int likeliest_bits_ = 0;
};

/// Tries header parameters, and keeps the one with the least sum of bits and penalty.
class header_search {
public:
    header_search(const format& target, const outline_set& wanted) : target_(target), wanted_(wanted) {
        // Small pictures are worth many tries; a large one gets few, so that time grows in step with it.
        constexpr std::size_t effort = 40'000, fewest_tries = 3;
        tries_left_ = std::max(fewest_tries, effort / (1 + count_samples(wanted)));
    }

    result<attempt> run(const header_options& options, const axis_shortlist& x, const axis_shortlist& y) {
        consider({x.likeliest(), y.likeliest(), options.bulge_bits.front(), options.local_bits.front()});
        if (!best_) return best_;
        const auto widen = [&](int across, int up) {
            return vary([&](header_params& next) {
                if (across != 0) next.x = x.at(next.x.bits + across);
                if (up != 0) next.y = y.at(next.y.bits + up);
            });
        };
        while (widen(-1, -1) || widen(1, 1)) {
        }
        for (const int bits : options.local_bits) vary([&](header_params& next) { next.local_bits = bits; });
        for (const int bits : options.bulge_bits) vary([&](header_params& next) { next.bulge_bits = bits; });
        while (widen(-1, 0) || widen(0, -1) || widen(1, 0) || widen(0, 1)) {
        }
        if (std::ranges::any_of(wanted_.items, [](const source_outline& next) {
                return next.ellipse || next.rectangle || next.star;
            })) {
            vary([](header_params& next) { next.shapes = false; });
        }
        for (const std::size_t rank : {1, 2}) {
            vary([&](header_params& next) { next.x = x.at(next.x.bits, rank); });
            vary([&](header_params& next) { next.y = y.at(next.y.bits, rank); });
        }
        if (options.may_redefine && vary([](header_params& next) { next.redefine = true; })) widen(1, 1);
        return std::move(best_);
    }

private:
    static double cost_of(const attempt& made) {
        return static_cast<double>(made.data.size() * CHAR_BIT) + made.error.penalty;
    }

    template <class Change>
    bool vary(Change change) {
        header_params next = chosen_;
        change(next);
        return consider(next);
    }

    /// Whether it is the best so far.
    bool consider(const header_params& next) {
        if (tries_left_ == 0 || !tried_.insert(next).second) return false;
        --tries_left_;
        result<attempt> made = target_.encode(wanted_, next);
        if (tried_.size() > 1 && (!made || cost_of(*made) >= cost_of(*best_))) return false;
        best_ = std::move(made);
        chosen_ = next;
        return true;
    }

    const format& target_;
    const outline_set& wanted_;
    std::size_t tries_left_;
    std::set<header_params> tried_;
    header_params chosen_;
    result<attempt> best_;
};

codec::stroke_policy strokes_for(const encoding_options& options, const capabilities& can) {
    if (options.outline_strokes) return codec::stroke_policy::outlines;
    return options.pen_strokes || can.ink_only ? codec::stroke_policy::nearest_pens : codec::stroke_policy::faithful;
}

/// The finest grids of these formats have 127 lines, so a drawing is looked at on a screen of about that size. A glyph
/// is shown as tall as the text however wide it is.
codec::viewing viewing_of(const codec::layer& content, const capabilities& can, const encoding_options& options) {
    constexpr int drawing_pixels = 96;
    constexpr double pixels_in_a_glyphs_height = 26;
    const int for_height = static_cast<int>(pixels_in_a_glyphs_height * can.area.width / can.area.height);
    if (can.ink_only) return {.pixels = std::max(codec::glyph_pixels, for_height), .center_lines = true};
    const bool is_line_art = options.pen_strokes && !codec::is_mostly_fills(content, {can.area.width, can.area.height});
    return {.pixels = is_line_art ? codec::glyph_pixels : drawing_pixels, .center_lines = is_line_art};
}

/// With y counted from the bottom, as the axes are.
codec::fit::landmarks landmarks_of(const outline_set& wanted, double height) {
    codec::fit::landmarks marks;
    for (const source_outline& next : wanted.items) marks.add(next.trace);
    for (codec::fit::landmark& planned_element : marks.y) planned_element.position = height - planned_element.position;
    return marks;
}

}  // namespace

capabilities glyph_capabilities(int half_heights) {
    return {.area = glyph_envelope(half_heights), .pens = {glyph_pen_width}, .ink_only = true};
}

result<encoding> encode_with(const format& target, const scene::picture& source, const encoding_options& options,
                             warning_sink warnings) {
    const capabilities& can = target.can_show;
    EMSKIT_TRY(const prepared_picture prepared, preprocess(source, can, strokes_for(options, can), warnings));
    const header_options& choices = target.options;
    const double longer_side = std::max(source.width, source.height) * scale_into(can.area, source);
    // A bound on the error is a share of the picture, which may be smaller than its envelope.
    const double scale_of_tolerance = options.max_deviation ? longer_side : std::max(can.area.width, can.area.height);
    axis_cache catalogue(choices.densities);
    const auto encode_at = [&](const codec::trial_request& request) -> result<encoding> {
        const outline_set wanted =
            outlines_of(prepared, request.kept, request.tolerance * scale_of_tolerance, !can.ink_only);
        EMSKIT_CHECK(codec::fit::check_samples(count_samples(wanted), wanted.items.size()));
        const codec::fit::landmarks marks = landmarks_of(wanted, can.area.height);
        const axis_shortlist x(catalogue, choices.fewest_bits.x, can.area.width, marks.x);
        const axis_shortlist y(catalogue, choices.fewest_bits.y, can.area.height, marks.y);
        EMSKIT_TRY(attempt best, header_search(target, wanted).run(choices, x, y));
        return encoding{std::move(best.data), best.error.deviation / longer_side};
    };
    codec::layer content{.background = prepared.background};
    for (const motion_group& next : prepared.groups) std::ranges::copy(next.shapes, std::back_inserter(content.shapes));
    // Results are held to the picture in the format's own colours and pens, since no number of bytes mends those.
    const scene::picture at_rest =
        single_page(can.area, {{content.shapes.begin(), content.shapes.end()}, content.background});
    const auto moves = [](const motion_group& next) { return next.motion.blink || next.motion.moves(); };
    codec::search_problem problem{.reference = at_rest,
                                  .seen = viewing_of(content, can, options),
                                  .still = std::ranges::none_of(prepared.groups, moves),
                                  .usual = {.content = content, .encode = encode_at},
                                  .decode = target.decode};
    EMSKIT_TRY(codec::search_result found, codec::search(std::move(problem), options, warnings));
    return std::move(found.made);
}

embedded_text text_within_budget(std::string_view title, alphabet coding, const encoding_options& options,
                                 warning_sink warnings) {
    embedded_text text = to_embedded_text(title, coding, warnings);
    if (!options.max_bytes || text.octets.size() <= *options.max_bytes / 2) return text;
    warnings.add({errc::approximated, "title", "the title was left out, since it would take over half the budget"});
    return {};
}

}  // namespace emskit::pen
