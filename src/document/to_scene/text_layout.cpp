// Text layout (SVG 1.1, chapter 10). A pen moves by each character's width in the reference font. Characters that
// follow on in one style form a run, and the runs since the last absolute position form a chunk, which is anchored as a
// whole.
#include "document/to_scene/text_layout.hpp"

#include <ranges>
#include <utility>

#include "document/characters.hpp"
#include "document/keywords.hpp"
#include "document/scanner.hpp"
#include "document/to_scene/coordinates.hpp"
#include "document/to_scene/shapes.hpp"
#include "scene/font_metrics.hpp"
#include "scene/geometry/sections.hpp"
#include "scene/transform.hpp"

namespace emskit::document {
namespace {

using scene::point;

/// The lists that place the characters of an element one by one (SVG 1.1, 10.5).
enum position_list : std::size_t { x_list, y_list, dx_list, dy_list, rotate_list, list_count };

struct position_lists {
    std::array<std::vector<double>, list_count> values;
    std::size_t first_character = 0;
};

/// In right-to-left text, the start is the right end.
scene::text_anchor visual_anchor(const style& now) {
    if (!now.right_to_left || now.anchor == scene::text_anchor::middle) return now.anchor;
    return now.anchor == scene::text_anchor::start ? scene::text_anchor::end : scene::text_anchor::start;
}

class text_layouter {
public:
    /// Vertical text is set as if horizontal, in a space that is turned by a quarter.
    text_layouter(conversion& job, bool vertical) : job_(job), vertical_(vertical) {}

    void set_element(const element& node, const graphics_state& state) {
        lists_.push_back(read_lists(node, state));
        const element* const quoted = node.name == "tref" ? job_.find(link_of(node).value_or(""), node.name) : nullptr;
        if (quoted != nullptr) set_quoted(*quoted, state);
        for (const element& child : node.children) {
            if (!job_.read(child)) break;
            if (child.kind == node_kind::text) set_characters(child.text, state);
            if (is_one_of(child.name, "tspan tref textPath a altGlyph") && child.find("display") != "none")
                set_child(child, state);
        }
        lists_.pop_back();
    }

    std::vector<text_run> finish() {
        end_chunk();
        for (text_run& run : runs_) {
            if (vertical_) {
                run.text.origin = -left_of(run.text.origin);
                run.text.angle += scene::quarter_turn;
            }
            std::string& content = run.text.content;
            if (!run.style.keeps_spaces) content.erase(content.find_last_not_of(' ') + 1);
        }
        std::erase_if(runs_,
                      [](const text_run& run) { return trimmed(run.text.content).empty() || run.text.size <= 0; });
        return std::move(runs_);
    }

private:
    void set_quoted(const element& node, const graphics_state& state) {
        if (node.kind == node_kind::text) set_characters(node.text, state);
        for (const element& child : node.children) {
            if (job_.read(child)) set_quoted(child, state);
        }
    }

    void set_child(const element& child, graphics_state inner) {
        if (!job_.tracker.spend_elements(1)) return;
        if (!job_.animations_of(child).empty()) job_.left_out(child.name, "the animation of a part of a text");
        apply_properties(inner, child, job_);
        inner.style.fill_opacity *= alpha_of(child, "opacity");
        if (child.name == "textPath") {
            set_on_path(child, inner);
        } else {
            set_element(child, inner);
        }
    }

    /// Sets the text along the x axis, a character to a run, and then moves each to its place on the path.
    void set_on_path(const element& node, const graphics_state& state) {
        const element* const source = job_.find(link_of(node).value_or(""), node.name);
        const scene::path lines = source != nullptr ? path_from(source->find("d").value_or(""), job_) : scene::path{};
        if (lines.contours.empty() || on_path_) return;
        const scene::contour guide =
            transformed(lines.contours[0].closed ? with_closing_edge(lines.contours[0]) : lines.contours[0],
                        transform_of(*source, "transform", job_));
        const auto samples = samples_of(guide, 4 * job_.geometry.tolerance() / mean_scale(state.placement));
        if (!job_.tracker.spend_points(samples.size())) return;
        end_chunk();
        const std::size_t first = runs_.size();
        pen_ = {
            user_units(parse_length(node.find("startOffset").value_or("")).value_or(length{}), samples.back().distance),
            0};
        on_path_ = true;
        set_element(node, state);
        end_chunk();
        on_path_ = false;
        for (text_run& run : std::span(runs_).subspan(first)) {
            const point along = run.text.origin;
            const point start = point_at(guide, parameter_at(samples, along.x));
            run.text.angle = angle_of(
                point_at(guide, parameter_at(samples, along.x + scene::text_width(run.text.content) * run.text.size)) -
                start);
            run.text.origin = start - left_of(scene::heading(run.text.angle)) * along.y;
            if (along.x < 0 || along.x > samples.back().distance) run.text.content.clear();
        }
    }

    [[nodiscard]] position_lists read_lists(const element& node, const graphics_state& state) const {
        constexpr std::array<std::string_view, list_count> names{"x", "y", "dx", "dy", "rotate"};
        position_lists lists{.first_character = characters_};
        for (std::size_t list = 0; list < list_count; ++list) {
            for (const length size :
                 parse_lengths(node.find(names[list]).value_or("")).value_or(std::vector<length>{})) {
                lists.values[list].push_back(state.resolve(size, list % 2 == 0 ? axis::x : axis::y));
            }
        }
        if (vertical_) {
            for (const position_list across : {x_list, dx_list}) {
                for (double& value : lists.values[across]) value = -value;
                std::swap(lists.values[across], lists.values[across + 1]);
            }
        }
        return lists;
    }

    /// What the innermost list that reaches the current character says. The last rotation goes on.
    [[nodiscard]] std::optional<double> listed(position_list list) const {
        for (const position_lists& each : lists_ | std::views::reverse) {
            const std::vector<double>& values = each.values[list];
            const std::size_t index = characters_ - each.first_character;
            if (index < values.size()) return values[index];
            if (list == rotate_list && !values.empty()) return values.back();
        }
        return {};
    }

    void set_characters(std::string_view text, const graphics_state& state) {
        while (!text.empty() && job_.tracker.spend_points(1)) {
            const bool space = is_space(text.front());
            const char32_t code = take_character(text);
            if (space && after_space_ && !state.style.keeps_spaces) continue;
            after_space_ = space;
            set_character(space ? U' ' : code, state.style);
            std::string_view ahead = text;
            const char32_t next = ahead.empty() ? 0 : take_character(ahead);
            pen_.x += scene::advance_width(space ? U' ' : code, next) * state.style.font_size;
            if (!space || state.style.keeps_spaces) text_end_ = pen_.x;
            ++characters_;
        }
    }

    /// Whether a character at `position` can join the open run. Files made from PDF place every character, mostly where
    /// it would have come anyway.
    [[nodiscard]] bool continues_run(point position, bool starts_chunk, const style& now) const {
        constexpr double unseen_shift = 0.05;  // in font sizes
        if (!run_is_open_ || on_path_ || !have_same_lettering(runs_.back().style, now)) return false;
        const auto is_anchored = [](const style& each) { return visual_anchor(each) != scene::text_anchor::start; };
        if (starts_chunk && (is_anchored(now) || is_anchored(runs_[chunk_start_].style))) return false;
        return distance(position, pen_) <= unseen_shift * now.font_size;
    }

    void set_character(char32_t code, const style& now) {
        const auto x = on_path_ ? std::nullopt : listed(x_list), y = on_path_ ? std::nullopt : listed(y_list);
        const point shift{listed(dx_list).value_or(0), listed(dy_list).value_or(0)};
        const auto position = [&] { return point{x.value_or(pen_.x), y.value_or(pen_.y)} + shift; };
        const double angle = listed(rotate_list).value_or(0);
        if (angle != 0 || !continues_run(position(), x || y, now)) {
            if (x || y) end_chunk();
            pen_ = position();
            run_is_open_ = false;
        }
        // A run does not start with a space, which viewers would drop.
        if (!run_is_open_ && code != U' ' && job_.tracker.spend_elements(1)) {
            // Vertical text is centred on its line.
            constexpr double central_drop = (scene::font_ascent - scene::font_descent) / 2;
            const double drop = (vertical_ ? central_drop : now.baseline_drop) * now.font_size - now.baseline_shift;
            runs_.push_back({{.origin = pen_ + point{0, drop}, .size = now.font_size, .angle = angle}, now});
            run_is_open_ = true;
        }
        if (run_is_open_) {
            append_character(runs_.back().text.content, code);
            if (now.styled_text) runs_.back().style.styled_text = true;
        }
        run_is_open_ = run_is_open_ && angle == 0;
    }

    /// Anchors the runs since the last absolute position. A lone one keeps its anchor, and so needs no estimate.
    void end_chunk() {
        const auto chunk = std::span(runs_).subspan(std::exchange(chunk_start_, runs_.size()));
        run_is_open_ = false;
        if (chunk.empty()) return;
        const double start = chunk.front().text.origin.x;
        if (chunk.front().style.right_to_left && chunk.size() > 1) {
            for (text_run& run : chunk) {
                const double end = run.text.origin.x + scene::text_width(run.text.content) * run.text.size;
                run.text.origin.x = start + text_end_ - end;
            }
        }
        const scene::text_anchor anchor = visual_anchor(chunk.front().style);
        if (anchor == scene::text_anchor::start) return;
        const double shift = (text_end_ - start) / (anchor == scene::text_anchor::middle ? 2 : 1);
        pen_.x -= shift;
        if (chunk.size() == 1) {
            chunk.front().text.anchor = anchor;
            return;
        }
        for (text_run& run : chunk) run.text.origin.x -= shift;
    }

    conversion& job_;
    bool vertical_;
    std::vector<text_run> runs_;
    std::vector<position_lists> lists_;
    point pen_;
    double text_end_ = 0;  ///< Where the pen was after the last character, trailing spaces aside.
    std::size_t characters_ = 0;
    std::size_t chunk_start_ = 0;
    bool run_is_open_ = false;
    bool after_space_ = true;
    bool on_path_ = false;
};

}  // namespace

std::vector<text_run> lay_out_text(const element& node, const graphics_state& state, conversion& job) {
    text_layouter layouter(job, state.style.vertical_text);
    layouter.set_element(node, state);
    return layouter.finish();
}

}  // namespace emskit::document
