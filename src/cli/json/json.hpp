// The `json` layer's general types, under the command's namespace.
#pragma once

#include "cli/files/files.hpp"
#include "json/values.hpp"

namespace emskit::cli {

namespace json = boost::json;

using json_codec::drawing_to_json;
using json_codec::to_json;

/// JSON lines into a file.
struct json_lines : json_codec::json_lines {
    explicit json_lines(output_file& out)
        : json_codec::json_lines([&out](std::string_view line) { out.write(line); }) {}
};

}  // namespace emskit::cli
