#include "cli/json/message_from_json.hpp"

#include <algorithm>

#include <boost/json/stream_parser.hpp>

#include "cli/json/json.hpp"
#include "cli/options/values.hpp"
#include "cli/terminal/report.hpp"

namespace emskit::cli {
namespace {

constexpr std::string_view white_space = " \t\r\n";

drawing::attachment attachment_of(const json_codec::named_file& file) {
    drawing::attachment named{
        .name = file.path, .position = file.position, .prompt = file.prompt, .forward = file.forward};
    if (const auto format = drawing::parse_format(file.kind); format && *format != drawing::format::svg) {
        named.sent_as = *format;
        if (draft_format_named(file.kind) && !lower_case(file.path).ends_with(".svg")) named.format = *format;
        if (file.type) named.type = object_type{*file.type};
    }
    return named;
}

outgoing read_outgoing(const json::value& value, const std::string& place) {
    std::vector<warning> warnings;
    auto described = json_codec::read_message(value, warnings);
    for (const warning& fault : warnings) report(place + ": " + fault.field, "warning: " + fault.message);
    outgoing read{need(std::move(described), place), {}, place};
    for (const json_codec::named_file& file : read.named_files) read.files.push_back(attachment_of(file));
    return read;
}

/// Whether every line opens an object, so that the next message can be found after one that is broken.
bool has_a_message_on_each_line(std::string_view text) {
    for (std::size_t at = text.find_first_not_of(white_space); at != std::string_view::npos;
         at = text.find_first_not_of(white_space, text.find('\n', at))) {
        if (text[at] != '{') return false;
    }
    return true;
}

}  // namespace

json_messages messages_from_json(std::string_view text, const std::string& file, std::size_t first_line) {
    json_messages found;
    const bool one_on_each_line = has_a_message_on_each_line(text);
    json::stream_parser parser;
    std::size_t line = first_line;
    const auto pass = [&](std::size_t size) {
        line += static_cast<std::size_t>(std::ranges::count(text.substr(0, size), '\n'));
        text.remove_prefix(std::min(size, text.size()));
    };
    const auto place = [&] { return file + ": line " + std::to_string(line); };
    text = text.substr(0, text.find_last_not_of(white_space) + 1);
    for (pass(text.find_first_not_of(white_space)); !text.empty(); pass(text.find_first_not_of(white_space))) {
        boost::system::error_code fault;
        parser.reset();
        const std::size_t size = parser.write_some(text, fault);
        if (!fault && !parser.done()) parser.finish(fault);
        if (fault) {
            if (!one_on_each_line) pass(size);
            found.faults.emplace_back(place(), "not JSON: " + fault.message());
            pass(one_on_each_line ? text.find('\n') : text.size());
            continue;
        }
        try {
            found.messages.push_back(read_outgoing(parser.release(), place()));
        } catch (const failure& refused) {
            found.faults.push_back(refused);
        }
        pass(size);
    }
    if (found.messages.empty() && found.faults.empty())
        found.faults.emplace_back(file, "it is empty, and should hold a message as JSON");
    return found;
}

}  // namespace emskit::cli
