// A modem's final result codes (GSM 07.05 section 3.2.5).
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace emskit::modem {

enum class result_kind {
    ok,
    refused,
    busy,        ///< The same command may succeed after a pause.
    locked,      ///< The SIM is absent, or wants a code.
    uncertain,   ///< A PDU may have reached the network all the same.
    empty_slot,  ///< There is no message at that index.
};

struct final_result {
    result_kind kind = result_kind::ok;
    std::string words;  ///< Such as "there is no network service (+CMS ERROR: 331)".

    [[nodiscard]] bool ok() const noexcept { return kind == result_kind::ok; }
};

/// Nothing unless the line is OK, ERROR, +CMS ERROR or +CME ERROR.
std::optional<final_result> read_final_result(std::string_view line);

}  // namespace emskit::modem
