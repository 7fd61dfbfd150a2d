#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include <emskit/core/error.hpp>

namespace emskit {

/// One field or element of a PDU or a drawing, explained for someone who is inspecting it.
struct annotation {
    /// A decoded value for programs. The name is in snake_case.
    struct property {
        std::string name;
        std::variant<bool, std::int64_t, double, std::string, std::vector<double>> value;
    };

    std::string name;            ///< As its standard names it: "TP-DCS", "polyline".
    std::size_t bit_offset = 0;  ///< From the start of the input.
    std::size_t bit_length = 0;
    std::string meaning;  ///< For people. It may quote the input, so escape it for wherever it is shown.
    std::vector<property> properties;
    std::vector<annotation> children;  ///< Its parts, in order.
};

/// All that could be read of an input, in order, and the fault that ended the reading if one did.
struct listing {
    std::vector<annotation> fields;
    std::optional<error> fault;
};

}  // namespace emskit
