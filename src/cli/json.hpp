// JSON lines, and the JSON of the library's general types.
#pragma once

#include <span>
#include <string>

#include <boost/json/serializer.hpp>
#include <boost/json/value.hpp>

#include <emskit/core/annotation.hpp>

#include "cli/files.hpp"

namespace emskit::cli {

namespace json = boost::json;

/// Writes one value to a line, with no character in it that a terminal would act on.
class json_lines {
public:
    explicit json_lines(output_file& out) : out_(out) {}
    void write(const json::object& value);

private:
    output_file& out_;
    json::serializer serializer_;
    std::string line_;
};

json::object to_json(const error& fault);

/// Each as a sentence.
json::array to_json(std::span<const warning> warnings);

/// A drawing's `header` and `elements`, and the `error` that ended them if one did.
json::object drawing_to_json(std::string_view format, const listing& parts);

json::array to_json(std::span<const annotation> fields);

}  // namespace emskit::cli
