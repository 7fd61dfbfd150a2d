// A run is a path of lines, arcs or Bezier curves whose points lie on a lattice. A code is one of a format's ways to
// write a run, with its costs in bits.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include <emskit/scene/geometry.hpp>

#include "optimizer/fit/lattice.hpp"

namespace emskit::codec::fit {

struct step {
    grid_point to;
    int bulge = 0;         ///< Of the arc that ends here, with the sign of `scene::arc_to`; see `run::bulge_steps`.
    bool on_curve = true;  ///< False for a Bezier control point.
    friend bool operator==(const step&, const step&) = default;
};

/// With no steps it is a dot. A closed run's last step leads back to its start, though a format may leave that out.
struct run {
    grid_point start;
    std::vector<step> steps;
    bool closed = false;
    int bulge_steps = 0;  ///< The bulge that makes a half circle: 7 for 4-bit bulges.
    friend bool operator==(const run&, const run&) = default;
};

enum class run_kind { polyline, circular, bezier };

/// The least and the most that a relative step can add to the line numbers.
struct step_range {
    grid_point least;
    grid_point most;

    [[nodiscard]] bool allows(grid_point from, grid_point to) const {
        const grid_point by{to.x - from.x, to.y - from.y};
        return least.x <= by.x && by.x <= most.x && least.y <= by.y && by.y <= most.y;
    }
};

/// Which last point of a closed run a format supplies by itself.
enum class closing { none, after_straight, after_any };

/// One of a format's ways to write a run.
struct run_code {
    run_kind kind = run_kind::polyline;
    int fixed_bits = 0;               ///< The element's head, its first point and its terminator.
    int point_bits = 0;               ///< Each later point, with its on-curve flag if it has one.
    std::optional<step_range> reach;  ///< Absent where points are absolute.
    int second_point_bits = 0;        ///< Not 0 where the second point is absolute although the rest are relative.
    int arc_bits = 0;                 ///< The bulge of an arc, in a circular run.
    int straight_bits = 0;            ///< The bulge of a straight segment, in a circular run.
    closing closes = closing::none;
    bool has_dots = true;  ///< False where a run needs two points, so that a dot must repeat its own.
};

/// The steps that are written: without a last one that the format supplies, and with one for a dot that needs it.
std::vector<step> written_steps(const run& line, const run_code& code);

/// Nothing if the code cannot express the run: it is of another kind, or a step is out of reach.
std::optional<int> bits_of(const run& line, const run_code& code);

struct coded_run {
    run line;
    std::size_t code = 0;  ///< An index into the codes that were offered.
    int bits = 0;
};

/// The cheapest code for the run, with the start and, if `may_reverse`, the direction that suit it best.
std::optional<coded_run> cheapest_form(const run& line, std::span<const run_code> codes, bool may_reverse = true);

run reversed(const run& line);

/// A closed run, begun after its first `steps` steps, which must end on the curve.
run rotated(const run& ring, std::size_t steps);

scene::contour to_contour(const run& line, const lattice& grid);

}  // namespace emskit::codec::fit
