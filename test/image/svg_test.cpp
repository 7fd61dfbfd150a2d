#include "support/svg.hpp"

#include "core/sentence.hpp"

namespace emskit::image {
BOOST_AUTO_TEST_SUITE(image_svg)
using namespace test::svg;
using namespace std::string_literals;

std::string text_in(std::string_view file, warning_sink warnings = {}) {
    return document::text_content(test::must(read_svg(file, {}, warnings)));
}

/// Each unit in `width` octets.
std::string in_units(std::u32string_view units, std::size_t width, bool big_endian) {
    std::string file;
    for (const char32_t unit : units) {
        for (std::size_t i = 0; i < width; ++i)
            file += static_cast<char>(unit >> (8 * (big_endian ? width - 1 - i : i)));
    }
    return file;
}

BOOST_AUTO_TEST_CASE(a_file_is_read_in_the_encoding_that_it_marks_or_declares) {
    const std::u32string marked = U"\uFEFF<?xml version='1.0' encoding='UTF-16'?>\r\n<svg><title>é€</title></svg>";
    std::vector<std::string> files{
        "\xEF\xBB\xBF<svg><title>é€</title></svg>",
        "\n <?xml version='1.0' encoding='utf-16'?><svg><title>é€</title></svg>\0"s,
        "<?xml version='1.0' encoding='windows-1252'?><svg><title>\xE9\x80</title></svg>",
        "<svg><title>&#233;&#x20AC;</title></svg>",
    };
    for (const bool big_endian : {false, true}) {
        for (const std::size_t width : {2U, 4U}) {
            files.push_back(in_units(marked, width, big_endian));
            files.push_back(in_units(marked.substr(1), width, big_endian));
        }
    }
    for (const std::string& file : files) BOOST_TEST(text_in(file) == "é€");

    std::vector<warning> warnings;
    BOOST_TEST(text_in("<svg><title>\xE9</title></svg>", warnings) == "\uFFFD");
    BOOST_TEST(fields_of(warnings) == "encoding");
    BOOST_TEST(test::refusal(read_svg("<?xml version='1.0' encoding='runes'?><svg/>")).field == "encoding");
}

BOOST_AUTO_TEST_CASE(a_gzipped_file_is_unpacked_within_the_limit) {
    // From Python's gzip module: a title of 500 letters.
    const bytes packed =
        test::hex("1F8B0800000000000203B3292E4BB7B329C92CC949B54B1C05230ED8E843E2DE461F9410009A6551930E020000");
    const std::string_view file = as_text(packed);
    BOOST_TEST(text_in(file) == std::string(500, 'a'));
    BOOST_TEST(test::refusal(read_svg(file, {.max_input_bytes = 100})).field == "max_input_bytes");
    for (std::size_t size = 2; size < file.size(); ++size) {
        BOOST_TEST(test::refusal(read_svg(file.substr(0, size))).code == errc::truncated);
    }
    BOOST_TEST(test::refusal(read_svg(std::string(file).replace(20, 1, "?"))).field == "gzip");
}

BOOST_AUTO_TEST_CASE(entities_are_expanded_in_namespaces_attributes_and_content) {
    const auto root = test::must(
        read_svg("<!DOCTYPE svg PUBLIC '-//W3C//DTD SVG 1.1//EN' 'svg11.dtd' [<!ENTITY ns 'http://www.w3.org/2000/svg'>"
                 "<!-- <!ENTITY ink 'red'> --><!ENTITY ink \"lime\"><!ENTITY dot \"<circle r='50' fill='&ink;'/>\">]>"
                 "<svg xmlns='&ns;' viewBox='0 0 100 100'>&dot;<desc><![CDATA[&ink;]]>&amp;ink;</desc></svg>"));
    BOOST_TEST(color_at(root, 9, 9) == "#0f0");
    BOOST_TEST(document::text_content(root) == "&ink;&ink;");
}

BOOST_AUTO_TEST_CASE(an_outside_entity_is_never_read) {
    const std::string path = __FILE__;
    std::vector<warning> warnings;
    BOOST_TEST(text_in("<!DOCTYPE svg [<!ENTITY a SYSTEM '" + path + "'>]><svg><title>[&a;]</title></svg>", warnings) ==
               "[]");
    BOOST_TEST(fields_of(warnings) == "entity");
}

BOOST_AUTO_TEST_CASE(names_are_resolved_by_namespace_and_declared_again_when_written) {
    const auto root = test::must(read_svg(
        "<s:svg xmlns:s='http://www.w3.org/2000/svg' xmlns:l='http://www.w3.org/1999/xlink' xmlns:unused='urn:u'>"
        "<s:use l:href='#a'/><rect xmlns='urn:other'/></s:svg>"));
    BOOST_TEST(write_svg(root) ==
               "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:ns1=\"urn:other\" "
               "xmlns:xlink=\"http://www.w3.org/1999/xlink\">\n"
               " <use xlink:href=\"#a\"/>\n <ns1:rect/>\n</svg>\n");
}

BOOST_AUTO_TEST_CASE(a_bad_file_is_refused_with_its_cause) {
    for (const auto& [file, cause] :
         std::vector<std::pair<std::string, std::string>>{{"", "empty"},
                                                          {"hello", "no elements"},
                                                          {"<html><svg/></html>", "'html'"},
                                                          {"<svg>\n<g>\n</svg>\n\n", "line 3"},
                                                          {"<svg>\n<path d='M0", "too soon"}}) {
        const error fault = test::refusal(read_svg(file));
        BOOST_TEST(fault.message.find(cause) != std::string::npos, fault);
    }
    const std::string file = whole("<style>a{b:c}</style><text x='1'>é &amp; <![CDATA[<]]></text>");
    for (std::size_t size = 0; size < file.size(); ++size) BOOST_TEST(read_svg(file.substr(0, size)).has_error());
}

BOOST_AUTO_TEST_CASE(what_a_file_can_multiply_has_a_limit) {
    std::string laughs = "<!DOCTYPE svg [<!ENTITY e0 ''>";
    for (int level = 1; level < 20; ++level)
        laughs += sentence("<!ENTITY e", level, " '", repeated(sentence("&e", level - 1, ';'), 9), "'>");
    const scene::limits small{.max_input_bytes = 100'000, .max_elements = 5000};
    BOOST_TEST(test::refusal(read_svg(laughs + "]><svg>&e19;</svg>", small)).field == "max_input_bytes");
    BOOST_TEST(test::refusal(read_svg("<!DOCTYPE svg [<!ENTITY a '&a;'>]><svg>&a;</svg>")).field == "max_depth");
    BOOST_TEST(test::refusal(read_svg(whole(repeated("<g>", 100'000) + repeated("</g>", 100'000)))).field ==
               "max_depth");
    BOOST_TEST(test::refusal(read_svg(whole(repeated("<g/>", 5000)), small)).field == "max_elements");
    BOOST_TEST(test::refusal(read_svg(whole(std::string(100'000, ' ')), small)).field == "max_input_bytes");
}

BOOST_AUTO_TEST_CASE(carried_markup_is_read_or_dropped) {
    const auto carried = [](const char* text) {
        return document::element{.kind = document::node_kind::markup, .text = text};
    };
    document::element root{.name = "svg", .children = {carried("<a/><b/>"), carried("<c>")}};
    std::vector<warning> warnings;
    BOOST_TEST(parse_markup(root, {}, warnings).has_value());
    BOOST_TEST((root == document::element{.name = "svg", .children = {{.name = "a"}, {.name = "b"}}}));
    BOOST_TEST(fields_of(warnings) == "markup");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace emskit::image
