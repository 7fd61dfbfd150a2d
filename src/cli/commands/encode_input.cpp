#include "cli/commands/encode_input.hpp"

#include <algorithm>
#include <climits>

#include <unistd.h>

#include <emskit/core/hex.hpp>

#include "cli/files/files.hpp"
#include "cli/options/arguments.hpp"
#include "cli/options/values.hpp"
#include "cli/terminal/report.hpp"

namespace emskit::cli {
namespace {

bool file_exists(const std::string& path) { return access(path.c_str(), F_OK) == 0; }

bytes read_octets(const std::string& path, const limits& bounds) {
    const std::string contents = read_whole(path, bounds.drawing.max_input_bytes);
    return {contents.begin(), contents.end()};
}

/// "FILE" or "FILE@POSITION"; a file whose own name ends so comes first.
drawing::attachment parse_attachment(const std::string& argument) {
    const std::size_t at = argument.rfind('@');
    if (at == std::string::npos || argument.find_first_not_of("-0123456789", at + 1) != std::string::npos ||
        file_exists(argument)) {
        return {.name = argument};
    }
    return {.name = argument.substr(0, at), .position = parse_number(argument.substr(at + 1), UINT32_MAX, "--attach")};
}

/// `decode` prints paths from the working folder, whereas people write them from the message's.
std::string locate(const std::string& path, const std::string& message_file) {
    const std::string beside = message_file.substr(0, message_file.rfind('/') + 1) + path;
    return !path.starts_with('/') && !file_exists(path) && file_exists(beside) ? beside : path;
}

ie::ports parse_ports(std::string text) {
    std::ranges::replace(text, ',', ':');
    const auto [destination, source] = split_at(text, ':');
    const auto port = [](const std::string& digits) {
        return static_cast<std::uint16_t>(parse_number(digits, UINT16_MAX, "--ports"));
    };
    return {.destination = port(destination), .source = port(source.empty() ? "0" : source)};
}

smpp::optional_parameter parse_optional_parameter(const std::string& text) {
    const auto [tag, value] = split_at(text, ':');
    const bytes number = need<usage_error>(from_hex(tag), "--tlv");
    if (number.size() != 2 || text.find(':') == std::string::npos) {
        throw usage_error("--tlv", "write the tag as four hex digits and then the value, as in 1400:CAFE");
    }
    return {static_cast<smpp::tag>(number[0] << CHAR_BIT | number[1]), need<usage_error>(from_hex(value), "--tlv")};
}

raw_element parse_element(const std::string& text) {
    const auto [id, data] = split_at(text, ':');
    const bytes id_octets = need<usage_error>(from_hex(id), "--element");
    if (id_octets.size() != 1) throw usage_error("--element", "write the IEI as two hex digits, as in 80:CAFE");
    return {iei{id_octets.front()}, need<usage_error>(from_hex(data), "--element")};
}

void apply_header_options(const encode_arguments& arguments, message& content) {
    if (arguments.flash) content.message_class = message_class::flash;
    if (arguments.message_class) {
        constexpr auto last = static_cast<std::size_t>(message_class::terminal);
        content.message_class = static_cast<message_class>(parse_number(*arguments.message_class, last, "--class"));
    }
    if (arguments.dcs) content.dcs = data_coding{parse_octet(*arguments.dcs, "--dcs")};
    if (arguments.ports) content.ports = parse_ports(*arguments.ports);
    if (arguments.reply_to) content.reply_address = need(address::parse_number(*arguments.reply_to), "--reply-to");
    for (const std::string& element : arguments.elements) content.elements.push_back(parse_element(element));
}

bool has_address_option(const encode_arguments& arguments) {
    return arguments.to || arguments.from || arguments.from_name;
}

void apply_envelope_options(const encode_arguments& arguments, outgoing& next) {
    if (has_address_option(arguments)) {
        if (arguments.to || !arguments.submits_only) next.to = arguments.to;
        next.from = arguments.from_name ? arguments.from_name : arguments.from;
    }
    if (!next.to && arguments.submits_only)
        throw failure("address", "the message has no recipient, and --to is missing");
    if (!next.to && !next.from) throw failure("address", "it is missing, and so are --to and --from");
    if (arguments.timestamp) next.time = need<usage_error>(timestamp::parse(*arguments.timestamp), "--timestamp");
    if (arguments.pid) next.pid = protocol_id{parse_octet(*arguments.pid, "--pid")};
}

bool has_nothing_in_it(const outgoing& next) {
    const message& content = next.content;
    return content.length() == 0 && content.objects.empty() && next.files.empty() && content.elements.empty() &&
           content.waiting.empty() && !content.data_request;
}

/// Such as "24/7": too short for a telephone number, and no short code has punctuation.
bool looks_like_a_name(const std::string& sender) {
    constexpr std::size_t longest_short_code = 6;
    const auto number = address::parse_number(sender);
    return number && number->value().size() <= longest_short_code && to_string(*number) != sender;
}

void warn_of_likely_mistakes(const encode_arguments& arguments, const outgoing& next) {
    const auto warn = [&](bool applies, const std::string& text) {
        if (applies) report(next.place, "warning: " + text);
    };
    const message& content = next.content;
    warn(content.dcs && content.message_class && content.dcs->message_class() != content.message_class,
         "the class is ignored, since a raw TP-DCS is given");
    warn(next.to && arguments.timestamp, "--timestamp is ignored, since a SUBMIT has none");
    warn(!next.to && arguments.validity, "--validity is ignored, since a DELIVER has none");
    warn(has_nothing_in_it(next) && arguments.text.text != "" && !arguments.message,
         "the message is empty: give a text, - for standard input, or \"\" if that is meant");
    warn(arguments.from && looks_like_a_name(*arguments.from),
         "--from is sent as a number, with no punctuation; use --from-name for a name");
}

}  // namespace

json_messages messages_to_encode(const encode_arguments& arguments, const limits& bounds) {
    const auto& file = arguments.message;
    json_messages found{.messages = std::vector<outgoing>(1)};
    if (file)
        found = messages_from_json(read_text(*file, arguments.text.charset, bounds.drawing.max_input_bytes), *file);
    const auto lacks_address = [](const outgoing& next) { return !next.to && !next.from; };
    if (!has_address_option(arguments) && found.faults.empty() && std::ranges::all_of(found.messages, lacks_address)) {
        throw usage_error("encode needs --to, to make SUBMITs, or --from, to make DELIVERs");
    }
    return found;
}

std::vector<smpp::optional_parameter> optional_parameters_of(const encode_arguments& arguments) {
    std::vector<smpp::optional_parameter> parameters(arguments.optional_parameters.size());
    std::ranges::transform(arguments.optional_parameters, parameters.begin(), parse_optional_parameter);
    return parameters;
}

void apply_options(const encode_arguments& arguments, const limits& bounds, outgoing& next) {
    apply_envelope_options(arguments, next);
    apply_content_options(arguments, bounds, next);
    warn_of_likely_mistakes(arguments, next);
}

void apply_content_options(const encode_arguments& arguments, const limits& bounds, outgoing& next) {
    apply_header_options(arguments, next.content);
    if (!arguments.message) next.content.text = text_of(arguments.text, bounds);
    if (arguments.data) next.content.data = need(from_hex(*arguments.data), "--data");
    if (arguments.data_file) next.content.data = read_octets(*arguments.data_file, bounds);
    for (drawing::attachment& file : next.files) file.name = locate(file.name, *arguments.message);
    for (const std::string& file : arguments.attachments) next.files.push_back(parse_attachment(file));
    const auto mark = [&](auto& item) {
        item.prompt = item.prompt || arguments.prompt;
        item.forward = item.forward && !arguments.no_forward;
    };
    std::ranges::for_each(next.content.objects, mark);
    std::ranges::for_each(next.files, mark);
    for (drawing::attachment& file : next.files) file.contents = read_octets(file.name, bounds);
}

}  // namespace emskit::cli
