// Chooses the tolerance: the loosest that still looks right or, with a budget, the finest that fits.
#pragma once

#include <functional>
#include <utility>

#include <emskit/codec/encoding.hpp>
#include <emskit/core/result.hpp>
#include <emskit/scene/picture.hpp>

#include "optimizer/fit/judge.hpp"

namespace emskit::codec::fit {

/// As a share of the picture's longer side: a little over a pixel on a handset's 96.
inline constexpr double default_tolerance = 1.0 / 80;

/// Tells the caller how far the work has come. The number of tries is not known beforehand, so each one takes a share
/// of what is left.
class progress_meter {
public:
    void attach(std::function<void(double)> listener) { listener_ = std::move(listener); }
    void begin_try(double share_of_rest);

    /// The share of the present try that is done.
    void report(double share) const;

private:
    std::function<void(double)> listener_;
    double from_ = 0;
    double to_ = 0;
};

/// What the search needs of a format.
struct format {
    /// The smallest stream at a tolerance, which is a share of the picture's longer side. It is called several times,
    /// so give warnings beforehand. `errc::does_not_fit`, for too many elements, sends the search on to rougher tries.
    std::function<result<encoding>(const scene::picture&, double tolerance)> encode;

    /// What a viewer shows for a stream. With it, the default result is drawn and compared with the picture, and made
    /// finer until the two look alike. May be left empty.
    std::function<result<scene::picture>(byte_view)> decode;

    /// If given, the search reports through it, so that `encode` can report within a try.
    progress_meter* meter = nullptr;

    /// If given, it judges what `decode` gives, so that `encode` can choose by the same standard within a try.
    const fit::judge* judge = nullptr;

    /// Where the search for the default result begins; it only goes finer.
    double first_tolerance = default_tolerance;
};

/// `picture` should be what the format could show at best, with its pens and its envelope, since it is the standard
/// that results are held to. Shapes that are dropped to meet a budget are named in a warning.
result<encoding> search(const scene::picture& picture, const format& codec, const encoding_options& options,
                        warning_sink warnings = {});

}  // namespace emskit::codec::fit
