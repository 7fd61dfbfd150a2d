// What the numbers of an element mean on the page (TS 23.040 G.1.3, G.4).
#pragma once

#include <optional>
#include <vector>

#include <emskit/codec/wvg/element.hpp>
#include <emskit/scene/animation.hpp>

#include "codec/common/grid.hpp"

namespace emskit::wvg {

/// The shorter side of a compact drawing's scene.
inline constexpr double compact_side = 100;

inline constexpr unsigned last_peak_position = 12;

/// In degrees.
double angle_unit(const angle_format& format) noexcept;
double scale_unit(const scale_format& format) noexcept;

/// Whether the standard allows this peak in a drawing of standard size.
bool is_allowed(const peak& band) noexcept;
codec::density density_of(const std::optional<peak>& band) noexcept;

/// The envelope and grids of a header that `write` accepts, and the local envelope in force.
class space {
public:
    explicit space(const header& head);

    void enter(const local_start& local) noexcept;
    void leave() noexcept { local_.reset(); }

    [[nodiscard]] const codec::envelope& envelope() const noexcept { return envelope_; }

    [[nodiscard]] scene::point place(point coordinates) const noexcept;

    /// The nearest coordinates: on the grid in compact mode, whatever their width otherwise.
    [[nodiscard]] point nearest(scene::point place) const noexcept;

    /// The length of one unit of x and of y, for sizes and shifts.
    [[nodiscard]] scene::point units(std::optional<unsigned> resolution = {}) const noexcept;

    [[nodiscard]] double degrees(std::optional<int> angle) const noexcept { return angle.value_or(0) * angle_unit_; }
    [[nodiscard]] scene::pose pose_of(const transform& change) const noexcept;

    /// Where its start and each vertex lie.
    [[nodiscard]] std::vector<scene::point> points_of(const line& drawn) const;

    /// Closed only if it is a polygon.
    [[nodiscard]] scene::contour contour_of(const line& drawn) const;
    [[nodiscard]] scene::geometry geometry_of(const simple_shape& drawn) const;
    [[nodiscard]] scene::path path_of(const special_shape& drawn) const;

private:
    struct grids {
        codec::axis x;
        codec::axis y;
    };
    struct local_grid {
        scene::point origin;
        double step = 0;
    };

    [[nodiscard]] scene::rectangle box_of(const basic_head& head, point center, const extent& size,
                                          std::optional<int> angle) const noexcept;

    codec::envelope envelope_;
    std::optional<grids> grids_;  ///< Absent in flat mode.
    std::optional<local_grid> local_;
    double angle_unit_;
    double scale_unit_;
    unsigned bulge_bits_;
};

}  // namespace emskit::wvg
