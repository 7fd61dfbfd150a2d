// CVG with SVG text on both sides.
#pragma once

#include <emskit/image/svg.hpp>

#include "codec/cvg/streams.hpp"
#include "support/svg.hpp"

namespace emskit::test::cvg_svg {

using svg::parse;

inline document::element decode(byte_view stream) {
    document::element root = must(cvg::read(stream));
    BOOST_TEST_REQUIRE(image::parse_markup(root).has_value());
    return root;
}

inline document::element there_and_back(const document::element& root, const encoding_options& options = {},
                                        warning_sink warnings = {}) {
    return decode(must(cvg::encode(root, options, warnings)).data);
}

}  // namespace emskit::test::cvg_svg
