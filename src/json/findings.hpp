// What `inspect` says of one finding of the scanner.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include <emskit/message/join.hpp>
#include <emskit/transport/scanner.hpp>

#include "json/values.hpp"

namespace emskit::json_codec {

/// A drawing that a PDU holds whole, field by field.
struct listed_drawing {
    std::string format;
    std::size_t position = 0;
    listing parts;
};

struct inspection {
    finding found;  ///< Its warnings include those of the header.
    listing parts;
    std::vector<listed_drawing> drawings;
};

struct inspect_options {
    smpp::dialect dialect;
    join_options joining;
    /// Gives nothing for an object that is no drawing. Without it, no drawing is listed.
    std::function<std::optional<listed_drawing>(const object&)> list_drawing;
};

inspection inspect(finding found, const inspect_options& options);

/// A line of `inspect --json`.
json::object inspection_to_json(const inspection& seen);

}  // namespace emskit::json_codec
