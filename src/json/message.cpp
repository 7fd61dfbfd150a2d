#include <emskit/json/message.hpp>

#include "json/read_message.hpp"
#include "json/write_message.hpp"

namespace emskit {

std::string message_to_json(const received_message& whole) { return json_codec::message_line(whole, false); }

std::string message_to_json(const message& content) {
    return json_codec::one_line(json_codec::content_to_json(content));
}

result<message> message_from_json(std::string_view text, warning_sink warnings) {
    const auto value = json_codec::parse_value(text);
    if (!value) return value.error();
    auto described = json_codec::read_message(*value, warnings);
    if (!described) return described.error();
    if (!described->named_files.empty()) {
        return error{errc::unsupported, "objects", "an object needs its type and data, since no file is read here"};
    }
    return std::move(described->content);
}

}  // namespace emskit
