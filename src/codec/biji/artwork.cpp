#include "codec/biji/artwork.hpp"

#include <array>
#include <span>

#include "scene/arc.hpp"
#include "scene/path.hpp"

namespace emskit::biji {

namespace {

enum class verb { move, line, curve, clockwise, anticlockwise, long_clockwise, close };

/// One command of an outline, much as in SVG.
struct path_command {
    verb does = verb::close;
    scene::point end;
    scene::point detail;  ///< An arc's radii, or a quadratic curve's control point.
};

constexpr path_command close_path;
constexpr path_command move_to(double x, double y) { return {verb::move, {x, y}}; }
constexpr path_command line_to(double x, double y) { return {verb::line, {x, y}}; }
constexpr path_command curve_to(double x, double y, double by_x, double by_y) {
    return {verb::curve, {x, y}, {by_x, by_y}};
}
constexpr path_command arc_to(double x, double y, verb way, double radius_x, double radius_y) {
    return {way, {x, y}, {radius_x, radius_y}};
}

constexpr std::array arrow_marks{move_to(0, 35),  line_to(60, 35), line_to(60, 10), line_to(100, 50),
                                 line_to(60, 90), line_to(60, 65), line_to(0, 65),  close_path};

constexpr std::array star_marks{move_to(50, 0),   line_to(62, 38), line_to(100, 38), line_to(69, 62),
                                line_to(81, 100), line_to(50, 76), line_to(19, 100), line_to(31, 62),
                                line_to(0, 38),   line_to(38, 38), close_path};

constexpr std::array heart_marks{move_to(50, 100), line_to(6, 42), arc_to(50, 25, verb::long_clockwise, 25, 25),
                                 arc_to(94, 42, verb::long_clockwise, 25, 25), close_path};

constexpr std::array flower_marks{move_to(28, 28),
                                  arc_to(72, 28, verb::clockwise, 22, 28),
                                  arc_to(72, 72, verb::clockwise, 28, 22),
                                  arc_to(28, 72, verb::clockwise, 22, 28),
                                  arc_to(28, 28, verb::clockwise, 28, 22),
                                  close_path,
                                  move_to(40, 50),
                                  arc_to(60, 50, verb::anticlockwise, 10, 10),
                                  arc_to(40, 50, verb::anticlockwise, 10, 10),
                                  close_path};

constexpr std::array smiley_face_marks{move_to(0, 50),
                                       arc_to(100, 50, verb::clockwise, 50, 50),
                                       arc_to(0, 50, verb::clockwise, 50, 50),
                                       close_path,
                                       move_to(35, 30),
                                       line_to(35, 42),
                                       move_to(65, 30),
                                       line_to(65, 42),
                                       move_to(28, 62),
                                       curve_to(72, 62, 50, 86)};

constexpr std::array crying_face_marks{move_to(0, 50),
                                       arc_to(100, 50, verb::clockwise, 50, 50),
                                       arc_to(0, 50, verb::clockwise, 50, 50),
                                       close_path,
                                       move_to(35, 30),
                                       line_to(35, 42),
                                       move_to(65, 30),
                                       line_to(65, 42),
                                       move_to(28, 76),
                                       curve_to(72, 76, 50, 54),
                                       move_to(72, 48),
                                       line_to(72, 58)};

constexpr std::array sun_marks{move_to(25, 50),
                               arc_to(75, 50, verb::clockwise, 25, 25),
                               arc_to(25, 50, verb::clockwise, 25, 25),
                               close_path,
                               move_to(50, 0),
                               line_to(50, 15),
                               move_to(50, 85),
                               line_to(50, 100),
                               move_to(0, 50),
                               line_to(15, 50),
                               move_to(85, 50),
                               line_to(100, 50),
                               move_to(15, 15),
                               line_to(25, 25),
                               move_to(85, 15),
                               line_to(75, 25),
                               move_to(15, 85),
                               line_to(25, 75),
                               move_to(85, 85),
                               line_to(75, 75)};

constexpr std::array moon_marks{move_to(100, 0), arc_to(100, 100, verb::anticlockwise, 100, 50),
                                arc_to(100, 0, verb::clockwise, 55, 50), close_path};

constexpr std::array<std::span<const path_command>, 8> artwork_marks{
    arrow_marks, star_marks, heart_marks, flower_marks, smiley_face_marks, crying_face_marks, sun_marks, moon_marks};

void add_mark(scene::contour& outline, const path_command& next) {
    switch (next.does) {
        case verb::move: outline.start = next.end; break;
        case verb::close: outline.closed = true; break;
        case verb::line: outline.pieces.emplace_back(scene::line_to{next.end}); break;
        case verb::curve: outline.pieces.emplace_back(scene::quadratic_to{next.detail, next.end}); break;
        default:
            scene::append_arc(outline.pieces, end_of(outline),
                              {.radius_x = next.detail.x,
                               .radius_y = next.detail.y,
                               .large = next.does == verb::long_clockwise,
                               .clockwise = next.does != verb::anticlockwise,
                               .end = next.end});
    }
}

}  // namespace

scene::path artwork_path(artwork picture) {
    scene::path drawn;
    const auto index = static_cast<std::size_t>(picture);
    if (index >= artwork_marks.size()) return drawn;
    for (const path_command& next : artwork_marks[index]) {
        if (next.does == verb::move) drawn.contours.emplace_back();
        add_mark(drawn.contours.back(), next);
    }
    return drawn;
}

}  // namespace emskit::biji
