// The outlines of a scene. x runs right and y down; angles are in degrees, clockwise on screen.
#pragma once

#include <string>
#include <variant>
#include <vector>

namespace emskit::scene {

struct point {
    double x = 0;
    double y = 0;
    friend bool operator==(const point&, const point&) = default;
};

struct line_to {
    point end;
    friend bool operator==(const line_to&, const line_to&) = default;
};

/// A circular arc whose midpoint lies `bulge` chord lengths from the chord's midpoint, to the left of the direction
/// of travel. 0.5 is a half circle, turning clockwise.
struct arc_to {
    double bulge = 0;
    point end;
    friend bool operator==(const arc_to&, const arc_to&) = default;
};

struct quadratic_to {
    point control;
    point end;
    friend bool operator==(const quadratic_to&, const quadratic_to&) = default;
};

struct cubic_to {
    point first_control;
    point second_control;
    point end;
    friend bool operator==(const cubic_to&, const cubic_to&) = default;
};

using piece = std::variant<line_to, arc_to, quadratic_to, cubic_to>;

/// One unbroken run of the pen. With no pieces, or none of any length, it is a dot as wide as the pen.
struct contour {
    point start;
    std::vector<piece> pieces;
    bool closed = false;  ///< A straight edge joins the last point to the first.
    friend bool operator==(const contour&, const contour&) = default;
};

struct path {
    std::vector<contour> contours;
    friend bool operator==(const path&, const path&) = default;
};

/// Built around its centre, then turned about it.
struct rectangle {
    point center;
    double width = 0;
    double height = 0;
    double corner_radius = 0;
    double angle = 0;
    friend bool operator==(const rectangle&, const rectangle&) = default;
};

/// Built around its centre, then turned about it. Width and height are the full axes.
struct ellipse {
    point center;
    double width = 0;
    double height = 0;
    double angle = 0;
    friend bool operator==(const ellipse&, const ellipse&) = default;
};

enum class text_anchor { start, middle, end };

/// One line in the viewer's own font, inked with its shape's fill and turned about its origin.
struct text {
    std::string content;  ///< UTF-8.
    point origin;         ///< On the baseline.
    double size = 0;      ///< The font size.
    double angle = 0;
    text_anchor anchor = text_anchor::start;
    friend bool operator==(const text&, const text&) = default;
};

using geometry = std::variant<path, rectangle, ellipse, text>;

}  // namespace emskit::scene
