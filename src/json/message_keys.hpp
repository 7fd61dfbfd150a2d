// The names that `decode --json` writes and `encode --message` reads.
#pragma once

#include <array>
#include <string_view>

#include <emskit/message/message.hpp>

namespace emskit::json_codec {

template <class Owner>
struct flag_key {
    std::string_view name;
    bool Owner::* flag;
};

inline constexpr auto style_keys = std::to_array<flag_key<text_style>>({
    {"bold", &text_style::bold},
    {"italic", &text_style::italic},
    {"underline", &text_style::underline},
    {"strikethrough", &text_style::strikethrough},
});

inline constexpr auto smsc_control_keys = std::to_array<flag_key<ie::smsc_control>>({
    {"on_completion", &ie::smsc_control::on_completion},
    {"on_permanent_error", &ie::smsc_control::on_permanent_error},
    {"on_giving_up", &ie::smsc_control::on_giving_up},
    {"on_still_trying", &ie::smsc_control::on_still_trying},
    {"cancel_after_failure", &ie::smsc_control::cancel_after_failure},
    {"include_header", &ie::smsc_control::include_header},
});

inline const char* waiting_name(waiting_kind kind) {
    constexpr std::array names{"voicemail", "fax", "email", "other"};
    return names.at(static_cast<std::size_t>(kind));
}

}  // namespace emskit::json_codec
