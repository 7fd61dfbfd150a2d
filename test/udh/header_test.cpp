#include <emskit/udh/header.hpp>

#include "support/support.hpp"

using namespace emskit;

namespace {

std::vector<warning> warnings_of(const bytes& header) {
    std::vector<warning> warnings;
    header_view(header).check(warnings);
    return warnings;
}

}  // namespace

static_assert(std::ranges::forward_range<header_view>);

BOOST_AUTO_TEST_CASE(a_header_yields_its_elements_in_order_known_or_not) {
    const bytes octets = test::hex("0A  0003 2A0201  E0 00  81 01 FF");
    std::string seen;
    header_builder copy;
    for (const element each : header_view(octets)) {
        seen += to_hex(bytes{static_cast<std::uint8_t>(each.id)}) + ':' + to_hex(each.data) + ' ';
        test::must(copy.add(each));
    }
    BOOST_TEST(seen == "00:2A0201 E0: 81:FF ");
    BOOST_TEST(to_hex(copy.view().octets()) == to_hex(octets));
    BOOST_TEST(warnings_of(octets).empty());
}

BOOST_AUTO_TEST_CASE(no_header_and_an_empty_one_have_no_elements) {
    for (const bytes& octets : {bytes{}, bytes{0}}) {
        BOOST_TEST(header_view(octets).well_formed());
        BOOST_TEST(std::ranges::empty(header_view(octets)));
    }
}

BOOST_AUTO_TEST_CASE(a_header_whose_lengths_do_not_add_up_is_ignored_whole) {
    for (const auto& [digits, offset] :
         {std::pair{"06 00032A0201 0A", 6U}, {"08 00032A0201 0B0200", 6U}, {"02 00FF", 1U}, {"06 00032A0201", 0U}}) {
        const bytes octets = test::hex(digits);
        BOOST_TEST(std::ranges::empty(header_view(octets)), digits);
        BOOST_TEST(!header_view(octets).concatenation());
        BOOST_TEST(warnings_of(octets).at(0).offset.value() == offset);
    }
}

BOOST_AUTO_TEST_CASE(the_last_valid_element_wins) {
    const bytes octets =
        test::hex("23  0003 010201  0804 0102 0302  0003 070203  0402 F0F1  0504 0B8423F0  240101 240103 24010E");
    const header_view header(octets);
    BOOST_TEST((header.concatenation() == ie::concatenation{0x0102, 3, 2, true}));
    BOOST_TEST((header.find<ie::concatenation>() == header.concatenation()));
    BOOST_TEST((header.find<ie::ports>() == ie::ports{2948, 9200}));
    BOOST_TEST((header.tables() == shift_tables{.single = language::portuguese}));
    BOOST_TEST(!header.find<ie::hyperlink>());

    std::vector<std::size_t> offsets;
    for (const warning& each : warnings_of(octets)) offsets.push_back(each.offset.value());
    BOOST_TEST(offsets == (std::vector<std::size_t>{1, 16, 17, 27, 35}), boost::test_tools::per_element());
}

BOOST_AUTO_TEST_CASE(a_full_builder_refuses_more_and_keeps_what_it_has) {
    const bytes data(header_builder::capacity - 3, 0xAA);
    header_builder header;
    BOOST_TEST(test::refusal(header.add(ie::wcmp{bytes(300)})).code == errc::does_not_fit);
    test::must(header.add(ie::wcmp{data}));
    BOOST_TEST(test::refusal(header.add(ie::data_request{})).code == errc::does_not_fit);
    BOOST_TEST(header.size() == header_builder::capacity);
    BOOST_TEST(std::ranges::equal(header.view().find<ie::wcmp>()->data, data));
}
