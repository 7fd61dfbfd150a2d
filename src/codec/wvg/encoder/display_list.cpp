#include "codec/wvg/encoder/display_list.hpp"

#include <algorithm>

#include "codec/wvg/encoder/rest_pose.hpp"
#include "scene/flatten.hpp"

namespace emskit::wvg {

namespace {

/// The colours that some shapes are drawn in: the first of each kind, and whether there are others.
struct colors_used {
    scene::tint first;
    bool several_strokes = false;
    bool several_fills = false;

    explicit colors_used(std::span<const scene::shape> shapes) {
        const auto note = [](const auto& paint, std::optional<scene::color>& seen, bool& several) {
            if (!paint) return;
            several = several || (seen && *seen != paint->color);
            seen = seen.value_or(paint->color);
        };
        for (const scene::shape& each : shapes) {
            note(each.stroke, first.stroke, several_strokes);
            note(each.fill, first.fill, several_fills);
        }
    }
};

/// Whether a shape would hide a part of any of the boxes. A thin stroke across a label reads the same on either side.
bool hides_any(const scene::shape& drawn, const scene::box& extent, std::span<const scene::box> boxes) {
    constexpr int probes = 4;  // along each side
    return std::ranges::any_of(boxes, [&](const scene::box& box) {
        const double size = std::min(box.width(), box.height());
        if (drawn.stroke && drawn.stroke->width > size / 4) return box.meets(extent.grown(drawn.stroke->width / 2));
        if (!drawn.fill || !box.meets(extent)) return false;
        if (box.contains(extent.center())) return true;
        const codec::region area = codec::filled_region(drawn, size);
        for (int probe = 0; probe < probes * probes; ++probe) {
            const int row = probe / probes;
            const scene::point at{(probe % probes + 0.5) / probes * box.width(), (row + 0.5) / probes * box.height()};
            if (area.contains(box.low + at)) return true;
        }
        return false;
    });
}

class display_list_builder {
public:
    display_list_builder(const scene::picture& source, warning_sink warnings)
        : area_{{}, {source.width, source.height}}, warnings_(warnings) {
        const scene::page* previous = nullptr;
        for (const scene::page& page : source.pages) {
            add_page(page, previous);
            previous = &page;
        }
        const bool has_shapes = !made_.layers.empty();
        if (!has_shapes) current_layer();
        if (!source.pages.empty()) made_.layers.front().background = source.pages.front().background;
        const bool lies_on_text = has_shapes && std::holds_alternative<item::label>(made_.items.front());
        made_.isolated = made_.isolated || lies_on_text || made_.layers.size() > 1 || source.pages.size() > 1;
        choose_mode();
    }

    display_list take() { return std::move(made_); }

private:
    void add_page(const scene::page& page, const scene::page* previous) {
        std::span<const scene::node> nodes = page.nodes;
        if (previous != nullptr) {
            const std::size_t before = previous->nodes.size();
            item::page turn{.keep = before <= nodes.size() && std::ranges::equal(previous->nodes, nodes.first(before))};
            const scene::color background = page.background.value_or(scene::white);
            if (background != previous->background.value_or(scene::white)) turn.background = needed(background);
            if (turn.keep) nodes = nodes.subspan(before);
            made_.items.emplace_back(turn);
        }
        add_nodes(nodes);
        flush();
    }

    void add_nodes(std::span<const scene::node> nodes) {
        for (const scene::node& each : nodes) {
            if (const auto* drawn = std::get_if<scene::shape>(&each)) {
                pending_.push_back(*drawn);
            } else if (const auto& parent = std::get<scene::group>(each); !parent.animations.empty()) {
                flush();
                groups_.insert(groups_.begin(), &parent);
                add_nodes(parent.children);
                flush();
                groups_.erase(groups_.begin());
            } else if (parent.shown) {
                add_nodes(parent.children);
            }
        }
    }

    /// Writes out the shapes that have gathered under the same animations.
    void flush() {
        std::vector<scene::shape> shapes = std::exchange(pending_, {});
        if (shapes.empty()) return;
        if (groups_.empty()) return add_shapes(shapes);
        timeline times = timeline_of(groups_, std::max(area_.width(), area_.height()));
        if (times.spans.empty()) return;
        choose_rest_pose(shapes, times, area_);
        const scene::point enlarged = magnification(times);
        made_.magnification = std::max({made_.magnification, enlarged.x, enlarged.y});
        const colors_used own(shapes);
        for (keyframe_span& each : times.spans) {
            complete(each.from.colors, own);
            complete(each.to.colors, own);
        }
        made_.isolated = true;
        made_.items.emplace_back(item::animated{std::move(times)});
        add_shapes(shapes);
        made_.items.emplace_back(item::animated_end{});
    }

    /// WVG changes both colours or neither. Where the shapes have only fills, or only strokes, both run alike, since
    /// text and thin fills are drawn in the line colour, and wide strokes in the fill colour.
    void complete(scene::tint& colors, const colors_used& own) {
        if (!own.first.stroke) colors.stroke.reset();
        if (!own.first.fill) colors.fill.reset();
        if (colors == scene::tint{}) return;
        if ((!colors.stroke && own.several_strokes) || (!colors.fill && own.several_fills)) {
            warn("fills and strokes change colour together, so those that should not change take one colour");
        }
        const scene::color changing = colors.fill ? *colors.fill : *colors.stroke;
        colors = {needed(colors.stroke.value_or(own.first.stroke.value_or(changing))),
                  needed(colors.fill.value_or(own.first.fill.value_or(changing)))};
    }

    /// Text waits until something is to be painted over it, so that the layers are as few as they can be.
    void add_shapes(std::span<const scene::shape> shapes) {
        constexpr std::size_t most_waiting = 256;
        std::vector<item::label> waiting;
        std::vector<scene::box> label_boxes;
        for (const scene::shape& each : shapes) {
            const bool is_text = std::holds_alternative<scene::text>(each.geometry);
            const scene::box extent = is_text || !waiting.empty() ? scene::bounds(each.geometry) : scene::box{};
            if (is_text) {
                if (!each.fill && !each.stroke) continue;
                waiting.push_back(
                    {std::get<scene::text>(each.geometry), needed(each.fill ? each.fill->color : each.stroke->color)});
                label_boxes.push_back(extent);
                continue;
            }
            if (label_boxes.size() > most_waiting || hides_any(each, extent, label_boxes)) {
                made_.items.insert(made_.items.end(), waiting.begin(), waiting.end());
                waiting.clear();
                label_boxes.clear();
            }
            current_layer().shapes.push_back(each);
        }
        made_.items.insert(made_.items.end(), waiting.begin(), waiting.end());
    }

    codec::layer& current_layer() {
        if (made_.items.empty() || !std::holds_alternative<item::layer>(made_.items.back())) {
            made_.items.emplace_back(item::layer{});
            made_.layers.emplace_back();
        }
        return made_.layers.back();
    }

    scene::color needed(scene::color wanted) {
        constexpr std::size_t beyond_any_palette = 256;
        if (made_.colors.size() < beyond_any_palette && std::ranges::find(made_.colors, wanted) == made_.colors.end()) {
            made_.colors.push_back(wanted);
        }
        return wanted;
    }

    /// A drawing has one mode. Simple mode is shorter, and alone can blink for ever, but has only two speeds.
    void choose_mode() {
        bool all_cycle = true;
        bool all_exact = true;
        bool cut_short = false;
        for (const item::any& each : made_.items) {
            const auto* moving = std::get_if<item::animated>(&each);
            if (moving == nullptr) continue;
            const timeline& times = moving->timeline;
            all_cycle = all_cycle && times.cycle;
            all_exact = all_exact && times.cycle && times.cycle->exact;
            cut_short = cut_short || times.cut_short;
            if (times.evened) warn("a loop runs at an even pace, with all its parts in step");
        }
        if (all_exact || (all_cycle && cut_short)) {
            if (!all_exact) warn("so that it can blink, each loop takes one or two seconds, in quarters of a second");
            return;
        }
        made_.animation = animation_mode::standard;
        if (cut_short) warn("WVG cannot keep this animation going, so it stops within 41 seconds");
    }

    void warn(const char* what) const { warnings_.add({errc::approximated, "animation", what}); }

    scene::box area_;
    warning_sink warnings_;
    display_list made_;
    std::vector<const scene::group*> groups_;
    std::vector<scene::shape> pending_;
};

}  // namespace

display_list make_display_list(const scene::picture& source, warning_sink warnings) {
    return display_list_builder(source, warnings).take();
}

}  // namespace emskit::wvg
