#pragma once

#include <emskit/tpdu/pdu.hpp>

#include "support/support.hpp"

namespace emskit::test {

inline tpdu tpdu_from(std::string_view digits, direction way) {
    return must(parse(hex(digits), way, {.format = pdu_format::tpdu}));
}

/// To +15551234567, valid for 24 hours: part 1 of 2 of reference 2A, "a€".
inline sms_submit euro_submit() {
    return std::get<sms_submit>(tpdu_from("51070B915155214365F70000A70A0500032A0201C29B32", direction::mo));
}

}  // namespace emskit::test
