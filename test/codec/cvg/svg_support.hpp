// CVG with SVG text on both sides.
#pragma once

#include <emskit/image/svg.hpp>

#include "codec/cvg/streams.hpp"

namespace emskit::test::cvg_svg {

inline document::element parse(std::string_view body, std::string_view root_attributes = "viewBox='0 0 100 100'") {
    const std::string namespaces =
        "<svg xmlns='http://www.w3.org/2000/svg' xmlns:xlink='http://www.w3.org/1999/xlink' ";
    return must(image::read_svg(namespaces + std::string(root_attributes) + '>' + std::string(body) + "</svg>"));
}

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
