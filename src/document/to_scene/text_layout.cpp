#include "document/to_scene/text_layout.hpp"

#include <ranges>
#include <utility>

#include "document/characters.hpp"
#include "document/keywords.hpp"
#include "document/scanner.hpp"
#include "document/to_scene/coordinates.hpp"
#include "document/to_scene/shapes.hpp"
#include "scene/geometry/sections.hpp"
#include "scene/transform.hpp"

namespace emskit::document {
namespace {

using scene::point;

/// In font sizes, for a common sans-serif face.
double advance_of(char32_t code) {
    constexpr double narrow = 0.3, usual = 0.58, capital = 0.69, wide = 0.9, ideograph = 1;
    constexpr char32_t first_ideograph = U'\u2E80';
    if (code >= first_ideograph) return ideograph;
    if (std::u32string_view(U" .,:;!'|()[]/-Iijlftr").find(code) != std::u32string_view::npos) return narrow;
    if (std::u32string_view(U"mwMW@%").find(code) != std::u32string_view::npos) return wide;
    return code >= U'A' && code <= U'Z' ? capital : usual;
}

/// The lists that place the characters of an element one by one (SVG 1.1, 10.5).
enum position_list : std::size_t { x_list, y_list, dx_list, dy_list, rotate_list, list_count };

struct position_lists {
    std::array<std::vector<double>, list_count> values;
    std::size_t first_character = 0;
};

class text_setter {
public:
    explicit text_setter(conversion& job) : job_(job) {}

    void set_element(const element& node, const setting& here) {
        lists_.push_back(read_lists(node, here));
        const element* const quoted = node.name == "tref" ? job_.find(link_of(node).value_or(""), node.name) : nullptr;
        if (quoted != nullptr) set_quoted(*quoted, here);
        for (const element& child : node.children) {
            if (!job_.read(child)) break;
            if (child.kind == node_kind::text) set_characters(child.text, here);
            if (is_one_of(child.name, "tspan tref textPath a altGlyph") && child.find("display") != "none")
                set_child(child, here);
        }
        lists_.pop_back();
    }

    std::vector<text_run> finish() {
        end_chunk();
        for (text_run& run : runs_) {
            std::string& content = run.text.content;
            if (!run.style.keeps_spaces) content.erase(content.find_last_not_of(' ') + 1);
        }
        std::erase_if(runs_,
                      [](const text_run& run) { return trimmed(run.text.content).empty() || run.text.size <= 0; });
        return std::move(runs_);
    }

private:
    void set_quoted(const element& node, const setting& here) {
        if (node.kind == node_kind::text) set_characters(node.text, here);
        for (const element& child : node.children) {
            if (job_.read(child)) set_quoted(child, here);
        }
    }

    void set_child(const element& child, setting inner) {
        if (!job_.budget.spend_elements(1)) return;
        if (!job_.animations_of(child).empty()) job_.left_out(child.name, "the animation of a part of a text");
        restyle(inner, child, job_);
        inner.style.fill_opacity *= alpha_of(child, "opacity");
        const bool restyled = !child.attributes.empty();
        run_is_open_ = run_is_open_ && !restyled;
        if (child.name == "textPath") {
            set_on_path(child, inner);
        } else {
            set_element(child, inner);
        }
        run_is_open_ = run_is_open_ && !restyled;
    }

    /// Sets the text along the x axis, a character to a run, and then moves each to its place on the path.
    void set_on_path(const element& node, const setting& here) {
        const element* const source = job_.find(link_of(node).value_or(""), node.name);
        const scene::path lines = source != nullptr ? path_from(source->find("d").value_or(""), job_) : scene::path{};
        if (lines.contours.empty() || on_path_) return;
        const scene::contour guide =
            transformed(lines.contours[0].closed ? with_closing_edge(lines.contours[0]) : lines.contours[0],
                        transform_of(*source, "transform", job_));
        const auto samples = samples_of(guide, 4 * job_.geometry.tolerance() / mean_scale(here.placement));
        if (!job_.budget.spend_points(samples.size())) return;
        end_chunk();
        const std::size_t first = runs_.size();
        pen_ = {
            user_units(parse_length(node.find("startOffset").value_or("")).value_or(length{}), samples.back().distance),
            0};
        on_path_ = true;
        set_element(node, here);
        end_chunk();
        on_path_ = false;
        for (text_run& run : std::span(runs_).subspan(first)) {
            const point along = run.text.origin;
            const point start = point_at(guide, parameter_at(samples, along.x));
            run.text.angle = angle_of(point_at(guide, parameter_at(samples, along.x + run.text.size / 2)) - start);
            run.text.origin = start - left_of(scene::heading(run.text.angle)) * along.y;
            if (along.x < 0 || along.x > samples.back().distance) run.text.content.clear();
        }
    }

    [[nodiscard]] position_lists read_lists(const element& node, const setting& here) const {
        constexpr std::array<std::string_view, list_count> names{"x", "y", "dx", "dy", "rotate"};
        position_lists lists{.first_character = characters_};
        for (std::size_t list = 0; list < list_count; ++list) {
            for (const length size :
                 parse_lengths(node.find(names[list]).value_or("")).value_or(std::vector<length>{})) {
                lists.values[list].push_back(here.resolve(size, list % 2 == 0 ? axis::x : axis::y));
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

    void set_characters(std::string_view text, const setting& here) {
        while (!text.empty() && job_.budget.spend_points(1)) {
            const bool space = is_space(text.front());
            const char32_t code = take_character(text);
            if (space && after_space_ && !here.style.keeps_spaces) continue;
            after_space_ = space;
            set_character(space ? U' ' : code, here.style);
            ++characters_;
        }
    }

    void set_character(char32_t code, const style& now) {
        const auto x = on_path_ ? std::nullopt : listed(x_list), y = on_path_ ? std::nullopt : listed(y_list);
        if (x || y) end_chunk();
        const point shift{listed(dx_list).value_or(0), listed(dy_list).value_or(0)};
        const double angle = listed(rotate_list).value_or(0);
        pen_ = point{x.value_or(pen_.x), y.value_or(pen_.y)} + shift;
        // A run does not start with a space, which viewers would drop.
        run_is_open_ = run_is_open_ && shift == point{} && angle == 0 && !on_path_;
        if (!run_is_open_ && code != U' ' && job_.budget.spend_elements(1)) {
            runs_.push_back(
                {{.origin = pen_ + point{0, now.baseline_drop * now.font_size}, .size = now.font_size, .angle = angle},
                 now});
            run_is_open_ = true;
        }
        if (run_is_open_) append_character(runs_.back().text.content, code);
        run_is_open_ = run_is_open_ && angle == 0;
        pen_.x += advance_of(code) * now.font_size;
    }

    /// Anchors the runs since the last absolute position. A lone one keeps its anchor, and so needs no estimate.
    void end_chunk() {
        const auto chunk = std::span(runs_).subspan(std::exchange(chunk_start_, runs_.size()));
        run_is_open_ = false;
        if (chunk.empty() || chunk.front().style.anchor == scene::text_anchor::start) return;
        const scene::text_anchor anchor = chunk.front().style.anchor;
        const double shift = (pen_.x - chunk.front().text.origin.x) / (anchor == scene::text_anchor::middle ? 2 : 1);
        pen_.x -= shift;
        if (chunk.size() == 1) {
            chunk.front().text.anchor = anchor;
            return;
        }
        for (text_run& run : chunk) run.text.origin.x -= shift;
    }

    conversion& job_;
    std::vector<text_run> runs_;
    std::vector<position_lists> lists_;
    point pen_;
    std::size_t characters_ = 0;
    std::size_t chunk_start_ = 0;
    bool run_is_open_ = false;
    bool after_space_ = true;
    bool on_path_ = false;
};

}  // namespace

std::vector<text_run> lay_out_text(const element& node, const setting& here, conversion& job) {
    text_setter setter(job);
    setter.set_element(node, here);
    return setter.finish();
}

}  // namespace emskit::document
