#include "optimizer/fit/slack.hpp"

#include <vector>

namespace emskit::codec::fit {

void loosen_hidden(sampled_outline& outline, const occlusion_map& fills, std::size_t index) {
    constexpr double hidden_salience = 0.1;
    const std::vector<double> slack = fills.slack(index, points_of(outline));
    for (std::size_t at = 0; at < slack.size(); ++at) {
        sample& each = outline.samples[at];
        if (slack[at] > each.allowed) each.salience = hidden_salience;
        each.allowed = std::max(each.allowed, slack[at]);
    }
}

}  // namespace emskit::codec::fit
