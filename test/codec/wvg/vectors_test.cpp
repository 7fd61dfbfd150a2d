#include <algorithm>

#include <emskit/codec/wvg/drawing.hpp>

#include "codec/wvg/bit_count.hpp"
#include "codec/wvg/index.hpp"

namespace emskit::wvg {
namespace {

namespace json = boost::json;
using test::must;

/// Null if the annotation has no such property.
json::value property_of(const annotation& field, std::string_view name) {
    const auto found = std::ranges::find(field.properties, name, &annotation::property::name);
    if (found == field.properties.end()) return nullptr;
    return std::visit([](const auto& value) { return json::value_from(value); }, found->value);
}

void check_header(const json::value& entry, const annotation& head) {
    for (const char* key : {"form", "coordinates", "animation", "element_count", "author", "title"}) {
        BOOST_TEST(property_of(head, key) == entry.at(key), key);
    }
    const json::value& scheme = entry.at("colour_scheme");
    BOOST_TEST(property_of(head, "color_scheme") == (scheme == "grey" ? json::value("grayscale") : scheme));
    BOOST_TEST(std::abs(property_of(head, "width").as_double() - entry.at("envelope").at(0).to_number<double>()) <
               1e-3);
    BOOST_TEST(std::abs(property_of(head, "height").as_double() - entry.at("envelope").at(1).to_number<double>()) <
               1e-3);
    using numbers = std::vector<double>;
    if (entry.at("time").is_null()) return;
    BOOST_TEST(json::value_to<numbers>(property_of(head, "time")) == json::value_to<numbers>(entry.at("time")));
}

void check_listing(const json::value& entry, const bytes& stream) {
    const listing found = annotate(stream);
    BOOST_TEST_REQUIRE(!found.fault);
    check_header(entry, found.fields.front());
    json::array names;
    json::array offsets;
    json::array texts;
    for (const annotation& each : std::span(found.fields).subspan(1)) {
        names.emplace_back(each.name);
        offsets.emplace_back(each.bit_offset);
        if (each.name == "text") texts.push_back(property_of(each, "text"));
    }
    BOOST_TEST(names == entry.at("elements").as_array());
    BOOST_TEST(offsets == entry.at("element_bit_offsets").as_array());
    BOOST_TEST(texts == entry.at("texts").as_array());
    BOOST_TEST(found.fields.back().bit_offset + found.fields.back().bit_length ==
               entry.at("bit_length").to_number<std::size_t>());
    BOOST_TEST(must(to_scene(must(read(stream)))).pages.size() == entry.at("frame_count").to_number<std::size_t>());
}

void check_rewriting(const json::value& entry, const bytes& stream) {
    const drawing picture = must(read(stream));
    BOOST_TEST(to_hex(must(write(picture))) == to_hex(stream));
    BOOST_TEST(drawing_bits(picture) == entry.at("bit_length").to_number<std::size_t>());
}

}  // namespace

BOOST_AUTO_TEST_CASE(vectors_list_the_elements_of_their_index) {
    test::each_wvg_vector(test::wvg_vector_folder(), check_listing);
}

BOOST_AUTO_TEST_CASE(vectors_are_written_again_bit_for_bit) {
    test::each_wvg_vector(test::wvg_vector_folder(), check_rewriting);
}

BOOST_AUTO_TEST_CASE(corpus_with_the_third_party_file_is_listed_and_written_again, *test::needs_corpus()) {
    test::each_wvg_vector(test::corpus_path("wvg/"), check_listing);
    test::each_wvg_vector(test::corpus_path("wvg/"), check_rewriting);
}

BOOST_AUTO_TEST_CASE(every_truncation_is_refused_within_the_input_and_keeps_what_came_before) {
    test::each_wvg_vector(test::wvg_vector_folder(), [](const json::value&, const bytes& stream) {
        const listing whole = annotate(stream);
        for (std::size_t size = 0; size < stream.size(); ++size) {
            const listing cut = annotate(byte_view(stream).first(size));
            const auto fits = [&](const annotation& each) { return each.bit_offset + each.bit_length <= size * 8; };
            const bool right = cut.fault && cut.fault->code == errc::truncated && cut.fault->unit == offset_unit::bit &&
                               cut.fault->offset.value_or(size * 9) <= size * 8 && !cut.fault->field.empty() &&
                               std::ssize(cut.fields) == std::ranges::count_if(whole.fields, fits);
            BOOST_TEST(right, "cut to " << size << " octets");
        }
    });
}

BOOST_AUTO_TEST_CASE(fitting_the_header_keeps_the_picture) {
    test::each_wvg_vector(test::wvg_vector_folder(), [](const json::value&, const bytes& stream) {
        drawing picture = must(read(stream));
        const scene::picture before = must(to_scene(picture));
        fit_header(picture);
        BOOST_TEST((must(to_scene(must(read(must(write(picture)))))) == before));
    });
}

BOOST_AUTO_TEST_CASE(a_line_is_listed_as_drawn_and_as_written) {
    const listing found = annotate(test::hex("60 06 6b 36 f4 e3 ee f0"));
    BOOST_TEST(found.fields.at(2).meaning ==
               "index 1, points (33.3333 50 66.6667 50), vertices (2 3 4 3), relative no");
}

}  // namespace emskit::wvg
