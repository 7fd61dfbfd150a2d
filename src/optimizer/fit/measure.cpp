#include <cstddef>
#include <limits>
#include <span>

#include "optimizer/fit/penalty.hpp"
#include "optimizer/fit/sampled_outline.hpp"
#include "scene/flatten.hpp"
#include "scene/vector.hpp"

namespace emskit::codec::fit {
namespace {

/// Signed distances to a chain of edges, for points that come in order along it. It looks near the last edge that it
/// found, and at all of them only when that fails.
class edge_follower {
public:
    edge_follower(std::vector<scene::point> chain, double near) : chain_(std::move(chain)), near_(near) {
        if (chain_.size() == 1) chain_.push_back(chain_.front());
    }

    double operator()(scene::point p) {
        constexpr std::size_t window = 6;
        constexpr int most_searches = 16;  // a stand-in that is lost so often is a poor one anyway
        const std::size_t edges = chain_.size() - 1;
        const bool whole = edges <= 2 * window;
        double found = whole ? search(p, 0, edges) : search(p, edge_ + edges - window, 2 * window + 1);
        if (!whole && std::abs(found) > near_ && searches_++ < most_searches) found = search(p, 0, edges);
        return found;
    }

private:
    double search(scene::point p, std::size_t first, std::size_t count) {
        double least = std::numeric_limits<double>::infinity();
        for (std::size_t index = first; index < first + count; ++index) {
            const std::size_t edge = index % (chain_.size() - 1);
            const scene::point off = p - nearest_on_edge(p, chain_[edge], chain_[edge + 1]);
            if (dot(off, off) >= least) continue;
            least = dot(off, off);
            edge_ = edge;
        }
        return std::copysign(std::sqrt(least), cross(chain_[edge_ + 1] - chain_[edge_], p - chain_[edge_]));
    }

    std::vector<scene::point> chain_;
    double near_;
    std::size_t edge_ = 0;
    int searches_ = 0;
};

}  // namespace

fit_error measure(const sampled_outline& wanted, const std::function<double(scene::point)>& signed_distance) {
    const std::span<const sample> samples = wanted.samples;
    fit_error total;
    std::vector<double> errors;
    errors.reserve(samples.size());
    for (const sample& each : samples) {
        const double error = signed_distance(each.at);
        total.deviation = std::max(total.deviation, visible_part(each, std::abs(error)));
        if (each.kind == sample_kind::corner) total.penalty += corner_penalty(each, std::abs(error));
        errors.push_back(error / each.allowed);
    }
    for (std::size_t from = 0; from + (wanted.closed ? 0 : 1) < samples.size(); ++from) {
        const std::size_t to = (from + 1) % samples.size();
        // A corner's distance may be to either of its edges, so it says nothing about the slope of this one.
        const double first = samples[from].kind == sample_kind::corner ? errors[to] : errors[from];
        const double second = samples[to].kind == sample_kind::corner ? first : errors[to];
        total.penalty += interval_price(samples[from], samples[to], wanted.tolerance)(first, second);
    }
    return total;
}

fit_error measure(const sampled_outline& wanted, const scene::contour& stand_in) {
    constexpr double flatness = 1.0 / 16;
    edge_follower follower(scene::flattened(stand_in, flatness * wanted.tolerance), wanted.tolerance);
    return measure(wanted, std::ref(follower));
}

}  // namespace emskit::codec::fit
