// Segments for the tests and benchmarks of reassembly.
#pragma once

#include <optional>
#include <string>

#include <emskit/reassembly/durable_reassembler.hpp>

namespace emskit::test {

/// 2026-03-15T12:00:00Z.
constexpr std::chrono::sys_seconds noon{std::chrono::seconds{1'773'576'000}};

/// One segment of a concatenated DELIVER.
struct part {
    unsigned sender = 0;
    unsigned reference = 1;
    unsigned number = 1;
    unsigned total = 2;
    std::string text = "x";
    std::optional<std::chrono::sys_seconds> sent = noon;
    bool wide = false;
    std::string scope;

    [[nodiscard]] tpdu unit() const {
        header_builder header;
        header
            .add(ie::concatenation{static_cast<std::uint16_t>(reference), static_cast<std::uint8_t>(total),
                                   static_cast<std::uint8_t>(number), wide})
            .value();
        return sms_deliver{.originator = address::parse_number("+" + std::to_string(447'700'900'000 + sender)).value(),
                           .service_center_time = sent ? timestamp::make(*sent).value() : timestamp{},
                           .user_data = segment::from_text(text, header.view()).value()};
    }

    [[nodiscard]] arrival arrived() const { return {unit(), scope}; }
};

}  // namespace emskit::test
