#pragma once

#include <functional>

namespace emskit::codec {

/// Tells the caller how far a search has come. The number of trials is not known beforehand, so each one takes a share
/// of what is left.
class progress_meter {
public:
    explicit progress_meter(std::function<void(double)> listener) : listener_(std::move(listener)) {}

    void begin_trial();

    /// The share of the present trial that is done.
    void report(double share) const;

    void finish() const;

private:
    std::function<void(double)> listener_;
    double from_ = 0;
    double to_ = 0;
};

}  // namespace emskit::codec
