// JSON lines, and the JSON of the library's general types.
#pragma once

#include <functional>
#include <span>
#include <string>

#include <boost/json/serializer.hpp>
#include <boost/json/value.hpp>

#include <emskit/core/annotation.hpp>
#include <emskit/core/result.hpp>

namespace emskit::json_codec {

namespace json = boost::json;

/// Writes one value to a line, with no character in it that a terminal would act on.
class json_lines {
public:
    /// `out` is given each line, with its line feed.
    explicit json_lines(std::function<void(std::string_view)> out) : out_(std::move(out)) {}

    /// Each adds a member to the line, which is quicker than making an object of them. The key needs no escapes.
    void add_text(std::string_view key, std::string_view text);
    void add_flag(std::string_view key, bool flag);
    void add_number(std::string_view key, std::size_t number);
    void add_list(std::string_view key, const json::array& list);

    /// Ends the line with these members, after any that were added.
    void write(const json::object& members);

private:
    void add_quoted(std::string_view plain);
    void add_key(std::string_view key);
    void add_serialized();

    std::function<void(std::string_view)> out_;
    json::serializer serializer_;
    std::string line_;
};

/// The line that `write` ends, without its line feed.
std::string written_line(const std::function<void(json_lines&)>& write);

/// The same for an object.
inline std::string one_line(const json::object& members) {
    return written_line([&](json_lines& line) { line.write(members); });
}

/// Reads a text that is one JSON value.
result<json::value> parse_value(std::string_view text);

json::object to_json(const error& fault);

/// Each as a sentence.
json::array to_json(std::span<const warning> warnings);

/// A drawing's `header` and `elements`, and the `error` that ended them if one did.
json::object drawing_to_json(std::string_view format, const listing& parts);

json::array to_json(std::span<const annotation> fields);

}  // namespace emskit::json_codec
