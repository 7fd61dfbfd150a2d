// The JSON of `encode --message`: read, composed, joined, printed as `decode --json` does, and read again.
#include <boost/json/serialize.hpp>

#include <emskit/message/compose.hpp>

#include "cli/failure.hpp"
#include "cli/json/message_from_json.hpp"
#include "cli/json/message_to_json.hpp"
#include "promises.hpp"
#include "traffic.hpp"

namespace emskit::fuzz {
namespace {

std::string as_json(const joined_message& joined) { return cli::json::serialize(cli::content_to_json(joined.content)); }

void check_outgoing(const message& content, const compose_options& options) {
    const auto composed = compose(content, options);
    const auto cost = count(content, options);
    require(cost.has_value() == composed.has_value(), "count fails where compose does");
    if (!accepted(composed, content.text.size())) return;
    require(cost->segments == composed->segments.size(), "count gives what compose does");
    for (const segment& part : composed->segments) require(part.packed_size() <= max_user_data, "a segment fits");

    const joined_message joined = join(composed->segments);
    check_joined(joined);
    require(joined.complete(), "all that is composed joins");
    require(options.transliterate || joined.content.text == content.text, "the text comes back");
    require(cli::messages_from_json(as_json(joined), "again").messages.at(0).content == joined.content,
            "JSON loses nothing");
}

void check_json(byte_view input) {
    const auto [messages, faults] = cli::messages_from_json(as_text(input), "input");
    require(!messages.empty() || !faults.empty(), "there is a message or a fault");
    for (const cli::failure& refused : faults)
        require(std::string_view(refused.what()).starts_with("input"), "a refusal names the file");
    // White space after the JSON changes the options.
    compose_options options{
        .transliterate = input.size() % 5 == 0, .basic_only = input.size() % 3 == 0, .reference = 1};
    if (input.size() % 2 == 0) options.languages = {language::turkish, language::hindi};
    for (const cli::outgoing& each : messages) check_outgoing(each.content, options);
}

inputs json_seeds() {
    inputs seeds = from_texts({
        R"({"text":"a b “c”","formats":[{"start":1,"length":2,"italic":true,"align":"centre","size":"large",
            "color":"dark-grey","background":"bright-red"},{"length":0,"underline":true}],"class":1} {"data":"00ff"})",
        R"({"type":"submit","address":"+44 (0)7700 900-123","text":"To: a\nb","email_header_length":6,"pid":50,
            "reply_address":"Shop","smsc_control":{"on_completion":true},"data_request":true,
            "elements":[{"iei":128,"data":"01"},{"iei":7,"data":"01"}]})",
        R"({"type":"deliver","timestamp":"2026-03-15 14:30:45.5+0100","text":"😀\u00e7","objects":[
            {"file":"a.bin","kind":"cvg"},{"type":13,"kind":"biji-drawing","data":"44","prompt":true,"forward":false},
            {"type":255,"data":"FF1F"},{"type":6,"position":1,"data":"0101024080 00"},{"type":5,"data":"03"}]})",
    });
    for (const tpdu& unit : sample_tpdus()) {
        if (type_of(unit) != tpdu_type::deliver || concatenation_of(unit)) continue;
        const std::string text = as_json(join(std::span(&unit, 1)));
        seeds.emplace_back(text.begin(), text.end());
    }
    return seeds;
}

const registered json_target({"json", check_json, json_seeds, words_of_text, 1200});

}  // namespace
}  // namespace emskit::fuzz
