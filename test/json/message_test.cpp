#include <boost/test/unit_test.hpp>

#include <emskit/core/hex.hpp>
#include <emskit/json/message.hpp>
#include <emskit/reassembly/reassembler.hpp>
#include <emskit/tpdu/inspect.hpp>

namespace emskit {

BOOST_AUTO_TEST_CASE(a_received_message_is_written_with_its_envelope) {
    const tpdu unit = parse_any(from_hex("00040C9144770009103200006230514103544002C834").value()).value();
    BOOST_TEST(message_to_json(reassembler().add(unit, {}).value()) ==
               R"({"type":"deliver","address":"+447700900123","timestamp":"2026-03-15T14:30:45+01:00",)"
               R"("complete":true,"segments":1,"text":"Hi","formats":[],"objects":[]})");
}

BOOST_AUTO_TEST_CASE(a_text_is_escaped_at_every_length_and_place) {
    const std::vector<std::pair<std::string, std::string>> forms{
        {"\"", R"(\")"},       {"\\", R"(\\)"},           {"\n", R"(\n)"}, {"\x1F", R"(\u001f)"},
        {"\x7F", R"(\u007F)"}, {"\xC2\x9B", R"(\u009B)"}, {"£", "£"},      {"я", "я"}};
    received_message whole;
    for (const auto& [character, written] : forms) {
        for (std::size_t size = 0; size <= 50; ++size) {
            for (std::size_t at = 0; at <= size; ++at) {
                whole.content.text = std::string(size, ' ').insert(at, character);
                const std::string member = R"("text":")" + std::string(size, ' ').insert(at, written) + R"(",)";
                BOOST_TEST_REQUIRE(message_to_json(whole).find(member) != std::string::npos, member);
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(content_is_read_and_written_again) {
    const std::string text =
        R"({"text":"a\u007Fb","formats":[{"start":1,"length":2,"bold":true}],"objects":[],"class":1})";
    const message content = message_from_json(text).value();
    BOOST_TEST(content.text == "a\177b");
    BOOST_TEST(content.formats.at(0).style.bold);
    BOOST_TEST(message_to_json(content) == text);
}

BOOST_AUTO_TEST_CASE(a_fault_names_the_path_to_its_key) {
    BOOST_TEST(to_string(message_from_json(R"({"formats":[{"start":1}]})").error()) ==
               "formats[0].length: it is missing");
    BOOST_TEST(to_string(message_from_json(R"({"formats":[1]})").error()) == "formats[0]: it must be a JSON object");
    BOOST_TEST(to_string(message_from_json("[]").error()) == "it must be a JSON object");
    BOOST_TEST(message_from_json("{").error().message.starts_with("not JSON"));
    BOOST_TEST(message_from_json(R"({"objects":[{"file":"a.svg"}]})").error().code == errc::unsupported);
}

BOOST_AUTO_TEST_CASE(an_unknown_key_is_a_warning) {
    std::vector<warning> warnings;
    BOOST_TEST(message_from_json(R"({"txet":"a"})", warnings).has_value());
    BOOST_TEST(warnings.at(0).field == "txet");
}

}  // namespace emskit
