// Booleans and stroking, against the areas that Clipper computes for the same random shapes.
#include <random>

#include <clipper.hpp>

#include "scene/geometry/boolean.hpp"
#include "scene/geometry/stroking.hpp"
#include "scene/path.hpp"
#include "support/support.hpp"

namespace emskit::scene {
namespace {

constexpr double tolerance = 0.01;
constexpr double clipper_units = 1e5;

ClipperLib::Paths to_clipper(const path& lines) {
    ClipperLib::Paths paths;
    for (const contour& line : lines.contours) {
        paths.emplace_back();
        for (const point p : flattened(line, tolerance / 4)) {
            paths.back().emplace_back(std::llround(p.x * clipper_units), std::llround(p.y * clipper_units));
        }
    }
    return paths;
}

ClipperLib::PolyFillType to_clipper(fill_rule rule) {
    return rule == fill_rule::even_odd ? ClipperLib::pftEvenOdd : ClipperLib::pftNonZero;
}

ClipperLib::Paths combined(ClipperLib::ClipType op, const ClipperLib::Paths& first, const ClipperLib::Paths& second,
                           fill_rule first_rule = fill_rule::nonzero, fill_rule second_rule = fill_rule::nonzero) {
    ClipperLib::Clipper clipper;
    clipper.AddPaths(first, ClipperLib::ptSubject, true);
    clipper.AddPaths(second, ClipperLib::ptClip, true);
    ClipperLib::Paths result;
    clipper.Execute(op, result, to_clipper(first_rule), to_clipper(second_rule));
    return result;
}

double area_of(const ClipperLib::Paths& paths) {
    double sum = 0;
    for (const ClipperLib::Path& each : paths) sum += ClipperLib::Area(each);
    return sum / (clipper_units * clipper_units);
}

/// The area that only one of the two covers.
double disagreement(const path& ours, const ClipperLib::Paths& theirs) {
    return area_of(combined(ClipperLib::ctXor, to_clipper(ours), theirs));
}

/// Corners lie on a coarse grid in a square of 100, so that edges often coincide and touch.
path random_path(std::mt19937& random, bool curved, bool closed) {
    const auto corner = [&] {
        return point{20.0 * static_cast<double>(random() % 6), 20.0 * static_cast<double>(random() % 6)};
    };
    contour line{.start = corner(), .closed = closed};
    for (std::size_t count = 2 + random() % 5; count > 0; --count) {
        const std::size_t kind = curved ? random() % 4 : 0;
        if (kind == 0) line.pieces.emplace_back(line_to{corner()});
        if (kind == 1) line.pieces.emplace_back(arc_to{random() % 2 == 0 ? 0.3 : -0.5, corner()});
        if (kind == 2) line.pieces.emplace_back(quadratic_to{corner(), corner()});
        if (kind == 3) line.pieces.emplace_back(cubic_to{corner(), corner(), corner()});
    }
    return {{line}};
}

}  // namespace

BOOST_AUTO_TEST_CASE(booleans_cover_what_clipper_covers) {
    constexpr double allowed_area = 8;  // of a square of 10,000
    std::mt19937 random(1);
    for (int round = 0; round < 200; ++round) {
        const path first = random_path(random, round % 2 == 1, true),
                   second = random_path(random, round % 4 == 1, true);
        const auto first_rule = static_cast<fill_rule>(random() % 2),
                   second_rule = static_cast<fill_rule>(random() % 2);
        auto steps = step_budget::unlimited();
        const auto ours = path_boolean::of({first, first_rule}, {second, second_rule}, tolerance, steps).value();
        const auto check = [&](boolean_op op, const ClipperLib::Paths& theirs) {
            BOOST_TEST(std::abs(ours.area(op) - area_of(theirs)) < allowed_area, "area in round " << round);
            BOOST_TEST(disagreement(ours.outline(op), theirs) < allowed_area, "outline in round " << round);
        };
        const ClipperLib::Paths a = to_clipper(first), b = to_clipper(second);
        check(boolean_op::intersect, combined(ClipperLib::ctIntersection, a, b, first_rule, second_rule));
        check(boolean_op::unite, combined(ClipperLib::ctUnion, a, b, first_rule, second_rule));
        check(boolean_op::difference, combined(ClipperLib::ctDifference, a, b, first_rule, second_rule));
        check(boolean_op::reverse_difference, combined(ClipperLib::ctDifference, b, a, second_rule, first_rule));
    }
}

BOOST_AUTO_TEST_CASE(strokes_cover_what_clipper_covers) {
    constexpr double allowed_share = 0.01;
    std::mt19937 random(2);
    for (int round = 0; round < 100; ++round) {
        const path lines = random_path(random, true, round % 2 == 0);
        const stroke pen{.width = 3.0 + static_cast<double>(random() % 30)};
        ClipperLib::ClipperOffset offset(miter_limit, tolerance * clipper_units);
        offset.AddPaths(to_clipper(lines), ClipperLib::jtRound, ClipperLib::etOpenRound);
        ClipperLib::Paths theirs;
        offset.Execute(theirs, pen.width / 2 * clipper_units);

        const path ours = stroke_outline(lines, pen, tolerance);
        auto steps = step_budget::unlimited();
        const path merged = without_overlaps({ours}, tolerance, steps).value();
        BOOST_TEST(disagreement(ours, theirs) < allowed_share * area_of(theirs), "round " << round);
        BOOST_TEST(disagreement(merged, theirs) < allowed_share * area_of(theirs), "merged in round " << round);
    }
}

}  // namespace emskit::scene
