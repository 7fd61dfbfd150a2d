// The rate-distortion search that WVG, Line Drawing and Biji share. It chooses how far outlines may move, which shapes
// are left out, and how strokes are drawn. Each result is decoded, drawn, and measured against the picture.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include <emskit/codec/encoding.hpp>
#include <emskit/core/result.hpp>

#include "optimizer/prepare/prepare.hpp"
#include "optimizer/search/error_metric.hpp"
#include "optimizer/search/progress_meter.hpp"

namespace emskit::codec {

/// What the search asks of a format in one trial.
struct trial_request {
    std::vector<bool> kept;  ///< For each shape of the rendition.
    double tolerance = 0;    ///< How far outlines may move, as a share of the picture's longer side.
    const error_metric& metric;
    const progress_meter& meter;
    warning_sink warnings;
};

/// The picture, prepared for a format with its strokes drawn in one way.
struct rendition {
    layer content;          ///< All the shapes that may be left out, labels too, in painting order.
    double deviation = 0;   ///< How far preparing has moved an edge, as a share of the longer side.
    double extra_bits = 0;  ///< About what the stream needs beyond the shapes and a header.
    std::vector<warning> losses;

    /// The smallest stream for a request. After `errc::does_not_fit`, as for too many elements, the search goes on.
    std::function<result<encoding>(const trial_request&)> encode;
};

/// A rendition that is prepared only if the search has a use for it. `make` gives nothing if it would be no different.
struct alternative {
    enum class merit {
        smaller,
        truer,
        simpler,  ///< It cannot look right, but may look better than the others where none of them does.
    };

    merit aim = merit::smaller;
    std::function<std::optional<rendition>()> make;
};

struct search_problem {
    const scene::picture& reference;  ///< What results are held to.
    viewing seen;

    /// False for pages and animations. Only their first look can be measured, so they are not made any rougher than is
    /// usually unseen, unless a budget demands it.
    bool still = true;

    /// The picture is a pattern on a grid, such as a barcode, and looks right only if no edge has moved.
    bool exact = false;

    rendition usual;
    std::vector<alternative> alternatives;
    std::function<result<scene::picture>(byte_view)> decode;
};

struct search_result {
    encoding made;
    bool looks_right = false;
    bool is_whole = true;       ///< No shape was left out to meet a budget.
    bool was_squeezed = false;  ///< A budget made it rougher than is usually unseen.
};

/// Meets `options` as `encoding_options` describes. Whatever visibly falls short is named in a warning.
result<search_result> search(search_problem problem, const encoding_options& options, warning_sink warnings = {});

}  // namespace emskit::codec
