#include "optimizer/search/progress_meter.hpp"

#include <cmath>

namespace emskit::codec {

void progress_meter::begin_trial() {
    constexpr double share_of_rest = 0.25;
    from_ = to_;
    to_ += (1 - to_) * share_of_rest;
    report(0);
}

void progress_meter::report(double share) const {
    if (listener_) listener_(std::lerp(from_, to_, share));
}

void progress_meter::finish() const {
    if (listener_) listener_(1);
}

}  // namespace emskit::codec
