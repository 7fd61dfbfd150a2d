#pragma once

#include <cstddef>
#include <vector>

#include <emskit/scene/picture.hpp>

namespace emskit::codec::fit {

std::size_t count_shapes(const scene::picture& picture);

/// The shapes of a picture, which it borrows, in order of how much each would be missed.
class shape_ranking {
public:
    explicit shape_ranking(const scene::picture& picture);

    [[nodiscard]] std::size_t size() const { return ranks_.size(); }
    [[nodiscard]] scene::picture without_least(std::size_t count) const;

private:
    const scene::picture& picture_;
    std::vector<std::size_t> ranks_;  ///< Of each shape in painting order; 0 is the least important.
};

}  // namespace emskit::codec::fit
