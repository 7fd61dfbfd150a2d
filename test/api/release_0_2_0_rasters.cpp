// A program written against release 0.2.0, for what it added for rasters. It is never edited once that is out.
#include <boost/test/unit_test.hpp>

#include <emskit/drawing/trace.hpp>
#include <emskit/image/png.hpp>
#include <emskit/image/read.hpp>

BOOST_AUTO_TEST_SUITE(release_0_2_rasters)

BOOST_AUTO_TEST_CASE(a_raster_is_read_and_traced_on_a_background) {
    const emskit::image::raster picture{2, 1, {{255, 0, 0}, {.alpha = 0}}};
    const emskit::bytes file = emskit::image::write_png(picture).value();
    BOOST_TEST((emskit::image::read_image(file).value().frames.at(0).picture == picture));

    const emskit::drawing::options settings{.format = emskit::drawing::format::svg,
                                            .trace = true,
                                            .background = emskit::drawing::parse_color("blue").value(),
                                            .pen_strokes = false};
    const emskit::encoding svg = emskit::drawing::trace(file, settings).value();
    BOOST_TEST(emskit::as_text(svg.data).find("#f00") != std::string_view::npos);
    BOOST_TEST(emskit::as_text(svg.data).find("#00f") != std::string_view::npos);
}

BOOST_AUTO_TEST_SUITE_END()
