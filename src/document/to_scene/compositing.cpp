// Transparency flattening. A scene has only opaque colours, so a translucent mark is painted in the colour that it
// gives to what lies under all of it. The parts of other marks that show through are then cut out, tinted and painted
// on top.
#include "document/to_scene/compositing.hpp"

#include <ranges>
#include <utility>

#include "document/color.hpp"
#include "document/to_scene/gradient.hpp"
#include "document/to_scene/stencil.hpp"
#include "scene/geometry/polygon_set.hpp"
#include "scene/path.hpp"
#include "scene/still.hpp"

namespace emskit::document {
namespace {

/// Ink this near to opaque is opaque, and this near to clear is nothing.
constexpr double least_alpha = 0.02;

/// The fading end of a gradient is left out below this, if it hardly changes the colour.
constexpr double faint_alpha = 0.25;

bool look_alike(scene::color a, scene::color b) {
    constexpr int unseen_difference = 8;
    return color_difference(a, b) <= unseen_difference;
}

class compositor {
public:
    compositor(conversion& job, scene::color background) : job_(job), background_(background) {}

    std::vector<mark> run() {
        std::size_t layer = 0, layer_start = 0;
        for (mark& ink : job_.marks) {
            if (std::exchange(layer, ink.layer) != ink.layer) layer_start = done_.size();
            if (ink.gradient) take_mean_of_gradient(ink);
            // The opaque members of a translucent group hide each other.
            const std::size_t beneath = layer != 0 && ink.alpha >= 1 ? layer_start : done_.size();
            if (ink.gradient) {
                add_gradient(std::move(ink), beneath);
            } else if (ink.opacity() >= least_alpha) {
                add(std::move(ink), beneath);
            }
        }
        return std::move(done_);
    }

private:
    /// What shows through a mark: one colour under all of it, and parts of other marks on that, topmost first.
    struct backdrop {
        scene::color base;
        std::vector<mark> patches;
    };

    /// `count` is the number of finished marks that show through this one.
    void add(mark ink, std::size_t count) {
        if (ink.opacity() > 1 - least_alpha) return done_.push_back(std::move(ink));
        job_.approximated("opacity", "translucent colours were blended with what lies under them");
        blend_in(std::move(ink), count);
    }

    void add_gradient(mark ink, std::size_t count) {
        const std::string_view name = ink.gradient->element_name();
        const bool is_opaque = ink.opacity() >= 1 && std::ranges::all_of(ink.gradient->stops, [](const auto& stop) {
                                   return stop.color.alpha >= 1;
                               });
        band_options options{background_};
        if (!is_opaque) {
            // Each band is painted again for every mark that shows through it, so over many there are fewer.
            constexpr std::size_t fewest_bands = 3;
            const std::vector<const mark*> under = marks_under(ink, count);
            options.backdrop = most_contrasting_backdrop(ink, under);
            options.most_bands =
                static_cast<int>(std::max(fewest_bands, band_options::smooth_band_count / (under.size() + 1)));
        }
        std::vector<mark> bands = gradient_bands(ink, options, job_.geometry);
        job_.approximated(name, bands.empty() ? "a gradient was drawn in its mean colour"
                                              : "a gradient was drawn as bands of colour");
        if (bands.empty()) bands.push_back(std::move(ink));
        const std::size_t first = done_.size();
        for (mark& band : bands) {
            // A faint band is still needed if it replaces a part of the one before.
            const scene::color seen = scene::blend(options.backdrop, band.color, band.opacity());
            const bool is_faint =
                band.opacity() < least_alpha || (band.opacity() < faint_alpha && look_alike(seen, options.backdrop));
            if (!is_faint || done_.size() > first) add(std::move(band), count);
        }
    }

    /// Those of the first `count` marks that may lie under this one, topmost first.
    std::vector<const mark*> marks_under(const mark& ink, std::size_t count) {
        while (bounds_.size() < count) bounds_.push_back(ink_bounds(done_[bounds_.size()]));
        const scene::box extent = ink_bounds(ink);
        std::vector<const mark*> under;
        for (std::size_t index = count; index-- > 0 && job_.geometry.spend(1);) {
            const std::size_t group = done_[index].group;
            // Under a mark that moves, take what is there at first; a mark that moves is under nothing else.
            const bool stays = job_.groups[group].shown &&
                               (job_.groups[group].motion_root == 0 || job_.move_together(group, ink.group));
            if (bounds_[index].meets(extent) && (group == ink.group || stays)) under.push_back(&done_[index]);
        }
        return under;
    }

    std::optional<backdrop> exact_backdrop(const mark& ink, std::span<const mark* const> under) {
        // Patches of patches multiply where many small marks overlap, so only a large mark may have many.
        constexpr double patches_for_any_mark = 32, patches_for_whole_picture = 2048;
        constexpr std::size_t steps_for_a_patch = 2048;
        const scene::box extent = ink_bounds(ink);
        const double share = std::min(1.0, extent.width() * extent.height() / (job_.size.x * job_.size.y));
        const auto most_patches =
            static_cast<std::size_t>(std::max(patches_for_any_mark, share * patches_for_whole_picture));
        if (ink.is_text()) return {};
        if (is_hairline(ink, job_.geometry)) return backdrop_of_line(ink, under);
        const fill_region area = area_of(ink, job_.geometry);
        backdrop seen{background_, {}};
        for (const mark* other : under) {
            const auto both = job_.geometry.combine(area_of(*other, job_.geometry), area);
            if (!both) return {};
            if (!other->is_text() && both->is_empty(boolean_op::reverse_difference)) {
                seen.base = other->color;
                break;
            }
            auto patch = part_within(*other, area, *both, job_.geometry);
            if (!patch) continue;
            const bool stays_put = job_.move_together(other->group, ink.group);
            if (!stays_put || seen.patches.size() == most_patches || !job_.geometry.spend(steps_for_a_patch)) return {};
            seen.patches.push_back(std::move(*patch));
        }
        return seen;
    }

    /// A fine stroke stays a stroke: its patches are the parts of itself that cross fills. It crosses other strokes and
    /// text too briefly for that to show.
    std::optional<backdrop> backdrop_of_line(const mark& line, std::span<const mark* const> under) {
        constexpr std::size_t most_patches = 8;
        if (!line.pen->dashes.empty()) return {};
        const fill_region area = area_of(line, job_.geometry);
        backdrop seen{background_, {}};
        for (const mark* other : under) {
            if (other->pen || other->is_text()) continue;
            const fill_region filled = area_of(*other, job_.geometry);
            const auto both = job_.geometry.combine(area, filled);
            if (!both || !job_.move_together(other->group, line.group)) return {};
            if (both->is_empty(boolean_op::difference)) {
                seen.base = other->color;
                break;
            }
            auto patch = part_within(line, filled, *both, job_.geometry);
            if (!patch) continue;
            if (!patch->pen || seen.patches.size() == most_patches) return {};
            patch->color = other->color;
            seen.patches.push_back(std::move(*patch));
        }
        return seen;
    }

    /// A colour that lies under a mark, and at how many of the mark's sample points.
    struct sampled_color {
        scene::color color;
        std::size_t points = 0;
    };

    std::vector<sampled_color> colors_under(const mark& ink, std::span<const mark* const> under) {
        std::vector<sampled_color> found;
        std::vector<scene::point> open = sample_points(ink);
        for (const mark* other : under) {
            if (open.empty() || other->is_text() || !job_.geometry.spend(count_points(other->geometry) * 256)) continue;
            const fill_region area = area_of(*other, job_.geometry);
            const scene::polygon_set probe =
                to_polygons(to_path(area.outline), area.rule, 8 * job_.geometry.tolerance());
            job_.geometry.spend(probe.point_count() * open.size());
            found.push_back({other->color, std::erase_if(open, [&](scene::point p) { return probe.contains(p); })});
        }
        found.push_back({background_, open.size()});
        return found;
    }

    static scene::color mean_of(std::span<const sampled_color> colors) {
        color_mean mean;
        for (const sampled_color& each : colors) mean.add(each.color, 1, static_cast<double>(each.points));
        return mean.color();
    }

    /// The colour under a fair part of a translucent mark on which the mark shows most. A shade that is lost on the
    /// mean of dark hair and a pale face is still plain on the face.
    scene::color most_contrasting_backdrop(const mark& ink, std::span<const mark* const> under) {
        constexpr double fair_share = 0.1;
        const std::vector<sampled_color> colors = colors_under(ink, under);
        double all_points = 0;
        for (const sampled_color& each : colors) all_points += static_cast<double>(each.points);
        scene::color chosen = mean_of(colors);
        for (const auto& [color, points] : colors) {
            const bool shows_more = color_difference(color, ink.color) > color_difference(chosen, ink.color);
            if (shows_more && static_cast<double>(points) >= fair_share * all_points) chosen = color;
        }
        return chosen;
    }

    void blend_in(mark ink, std::size_t count) {
        const std::vector<const mark*> under = marks_under(ink, count);
        auto seen = under.empty() ? backdrop{background_, {}} : exact_backdrop(ink, under);
        if (!seen) {
            if (!ink.is_text() && !is_hairline(ink, job_.geometry)) {
                job_.left_out("opacity", "some detail under a translucent shape");
            }
            seen = backdrop{mean_of(colors_under(ink, under)), {}};
        }

        const scene::color own = ink.color;
        const double opacity = ink.opacity();
        const std::size_t group = ink.group, base = done_.size();
        ink.color = scene::blend(seen->base, own, opacity);
        done_.push_back(std::move(ink));
        for (mark& patch : seen->patches | std::views::reverse) {
            patch.color = scene::blend(patch.color, own, opacity);
            patch.group = group;
            if (done_.size() > base + 1 || !look_alike(patch.color, done_[base].color))
                done_.push_back(std::move(patch));
        }
    }

    conversion& job_;
    scene::color background_;
    std::vector<mark> done_;
    std::vector<scene::box> bounds_;  ///< Of the first of `done_`; made only when something is translucent.
};

/// A stroke joins the fill before it when both have one outline.
void append_mark(std::vector<scene::node>& nodes, mark ink) {
    if (!ink.pen) {
        nodes.emplace_back(scene::shape{std::move(ink.geometry), scene::fill{ink.color, ink.rule}, std::nullopt});
        return;
    }
    ink.pen->color = ink.color;
    auto* const last = nodes.empty() ? nullptr : std::get_if<scene::shape>(&nodes.back());
    if (last != nullptr && !last->stroke && last->geometry == ink.geometry) {
        last->stroke = std::move(ink.pen);
    } else {
        nodes.emplace_back(scene::shape{std::move(ink.geometry), std::nullopt, std::move(ink.pen)});
    }
}

}  // namespace

void make_opaque(conversion& job, scene::color background) { job.marks = compositor(job, background).run(); }

std::vector<scene::node> gather_nodes(conversion& job) {
    std::vector<scene::node> page;
    std::vector<std::size_t> opened;  // the groups around the last mark, outermost first
    for (mark& ink : job.marks) {
        if (!job.tracker.ok()) break;
        std::vector<std::size_t> wanted;
        for (std::size_t group = ink.group; group != 0; group = job.groups[group].parent) wanted.push_back(group);
        std::ranges::reverse(wanted);
        std::vector<scene::node>* nodes = &page;
        for (std::size_t level = 0; level < wanted.size(); ++level) {
            if (level >= opened.size() || opened[level] != wanted[level]) {
                pending_group& source = job.groups[wanted[level]];
                nodes->emplace_back(scene::group{{}, std::move(source.animations), source.shown});
            }
            nodes = &std::get<scene::group>(nodes->back()).children;
        }
        opened = std::move(wanted);
        append_mark(*nodes, std::move(ink));
    }
    return page;
}

}  // namespace emskit::document
