#include "optimizer/fit/lattice.hpp"

#include <algorithm>

namespace emskit::codec::fit {

axis axis::even(double first, double spacing, int count) {
    axis made;
    made.lines.reserve(static_cast<std::size_t>(count));
    for (int line = 0; line < count; ++line) made.lines.push_back(first + line * spacing);
    return made;
}

int axis::before(double position) const {
    const auto after = std::upper_bound(lines.begin() + 1, lines.end() - 1, position);
    return static_cast<int>(after - lines.begin()) - 1;
}

int axis::nearest(double position) const {
    const int line = before(position);
    return position - (*this)[line] <= (*this)[line + 1] - position ? line : line + 1;
}

}  // namespace emskit::codec::fit
