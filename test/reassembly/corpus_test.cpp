#include <ranges>
#include <sstream>

#include <boost/json.hpp>

#include <emskit/reassembly/reassembler.hpp>
#include <emskit/tpdu/pdu.hpp>

#include "reassembly/parts.hpp"
#include "support/support.hpp"

namespace emskit::test {
namespace {

std::vector<std::string> lines_of(const std::string& text) {
    std::istringstream in(text);
    std::vector<std::string> lines;
    for (std::string line; std::getline(in, line);) lines.push_back(line);
    return lines;
}

BOOST_AUTO_TEST_CASE(field_cases_reassemble_as_labelled, *needs_corpus()) {
    int checked = 0;
    for (const std::string& line : lines_of(read_file(corpus_path("pdu/field-cases.jsonl")))) {
        const auto example = boost::json::parse(line);
        if (example.at("kind") != "decode") continue;
        const std::string input(example.at("input").as_string());
        if (input.find('+') != std::string::npos) continue;  // A modem's transcript.
        BOOST_TEST_INFO_SCOPE(example.at("id"));
        std::int64_t incomplete = 0;
        reassembler inbox({.on_incomplete = [&](const received_message&) { ++incomplete; }});
        boost::json::array messages;
        for (const std::string& digits : lines_of(input)) {
            const auto whole = inbox.add(must(parse(hex(digits), direction::mt)), noon);
            if (whole) messages.push_back({{"address", to_string(whole->address)}, {"text", whole->content.text}});
        }
        inbox.drain();
        BOOST_TEST(messages == example.at("expect").at("messages").as_array());
        BOOST_TEST(incomplete == example.at("expect").at("incomplete").as_int64());
        ++checked;
    }
    BOOST_TEST(checked >= 8);
}

BOOST_AUTO_TEST_CASE(other_projects_multipart_messages_reassemble_backwards, *needs_corpus()) {
    for (const std::string& line : lines_of(read_file(corpus_path("pdu/multipart.jsonl")))) {
        const auto example = boost::json::parse(line);
        BOOST_TEST_INFO_SCOPE(example.at("id"));
        const direction way = example.at("direction") == "mt" ? direction::mt : direction::mo;
        const parse_options options{example.at("smsc").as_bool() ? pdu_format::pdu : pdu_format::tpdu};
        const auto& segments = example.at("hex").as_array();
        reassembler inbox;
        std::optional<received_message> whole;
        for (const auto& digits : std::views::reverse(segments)) {
            BOOST_TEST(!whole);
            whole = inbox.add(must(parse(hex(digits.as_string()), way, options)), noon);
        }
        const message& content = whole.value().content;
        const auto& expected = example.at("expect").at(content.data ? "data" : "text").as_string();
        BOOST_TEST((content.data ? to_hex(*content.data) : content.text) == std::string(expected));
    }
}

}  // namespace
}  // namespace emskit::test
