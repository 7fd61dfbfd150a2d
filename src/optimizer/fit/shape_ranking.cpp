#include "optimizer/fit/shape_ranking.hpp"

#include <algorithm>
#include <numeric>

#include "optimizer/prepare/visibility.hpp"

namespace emskit::codec::fit {
namespace {

void gather_shapes(const std::vector<scene::node>& nodes, std::vector<scene::shape>& out) {
    for (const scene::node& node : nodes) {
        if (const auto* inner = std::get_if<scene::group>(&node)) {
            gather_shapes(inner->children, out);
        } else {
            out.push_back(std::get<scene::shape>(node));
        }
    }
}

template <class Keep>
std::vector<scene::node> kept_nodes(const std::vector<scene::node>& nodes, const Keep& keep_next) {
    std::vector<scene::node> kept;
    for (const scene::node& node : nodes) {
        if (const auto* inner = std::get_if<scene::group>(&node)) {
            scene::group thinner{kept_nodes(inner->children, keep_next), inner->animations, inner->shown};
            if (!thinner.children.empty()) kept.emplace_back(std::move(thinner));
        } else if (keep_next()) {
            kept.push_back(node);
        }
    }
    return kept;
}

std::size_t count_in(const std::vector<scene::node>& nodes) {
    std::size_t count = 0;
    for (const scene::node& node : nodes) {
        const auto* inner = std::get_if<scene::group>(&node);
        count += inner != nullptr ? count_in(inner->children) : 1;
    }
    return count;
}

}  // namespace

std::size_t count_shapes(const scene::picture& picture) {
    std::size_t count = 0;
    for (const scene::page& page : picture.pages) count += count_in(page.nodes);
    return count;
}

shape_ranking::shape_ranking(const scene::picture& picture) : picture_(picture) {
    std::vector<double> weights;
    for (const scene::page& page : picture.pages) {
        layer drawn{.background = page.background};
        gather_shapes(page.nodes, drawn.shapes);
        const std::vector<double> of_page = importance(drawn, {picture.width, picture.height});
        weights.insert(weights.end(), of_page.begin(), of_page.end());
    }
    std::vector<std::size_t> order(weights.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t shape) { return weights[shape]; });
    ranks_.resize(order.size());
    for (std::size_t rank = 0; rank < order.size(); ++rank) ranks_[order[rank]] = rank;
}

scene::picture shape_ranking::without_least(std::size_t count) const {
    scene::picture thinner{picture_.width, picture_.height, {}, picture_.title, picture_.author};
    std::size_t next = 0;
    for (const scene::page& page : picture_.pages) {
        thinner.pages.push_back({kept_nodes(page.nodes, [&] { return ranks_[next++] >= count; }), page.background});
    }
    return thinner;
}

}  // namespace emskit::codec::fit
