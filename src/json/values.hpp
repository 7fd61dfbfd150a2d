// JSON lines, and the JSON of the library's general types.
#pragma once

#include <cstring>
#include <functional>
#include <span>
#include <string>
#include <vector>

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
    [[gnu::always_inline]] void add_text(std::string_view key, std::string_view text) { add_key(key).add_value(text); }
    [[gnu::always_inline]] void add_flag(std::string_view key, bool flag) {
        add_key(key).append(flag ? "true" : "false");
    }
    [[gnu::always_inline]] void add_number(std::string_view key, std::size_t number) { add_key(key).add_value(number); }
    [[gnu::always_inline]] void add_list(std::string_view key, const json::array& list) {
        add_key(key).add_value(list);
    }

    /// Ends the line with these members, after any that were added.
    void write(const json::object& members);

private:
    // These are inline so that a key, whose size is then a constant, is copied with no call.

    [[gnu::always_inline]] char* room_for(std::size_t size) {
        if (buffer_.size() - size_ < size) grow(size);
        return buffer_.data() + size_;
    }

    [[gnu::always_inline]] void append(std::string_view text) {
        std::memcpy(room_for(text.size()), text.data(), text.size());
        size_ += text.size();
    }

    [[gnu::always_inline]] json_lines& add_key(std::string_view key) {
        append({size_ == 0 ? "{\"" : ",\"", 2});
        append(key);
        append("\":");
        return *this;
    }

    [[gnu::cold]] void grow(std::size_t room);
    void add_value(std::string_view text);
    void add_value(std::size_t number);
    void add_value(const json::array& list);
    void add_serialized();

    std::function<void(std::string_view)> out_;
    json::serializer serializer_;
    // The line is the start of the buffer. Appending to a string would cost a call for each of its many small pieces.
    std::vector<char> buffer_;
    std::size_t size_ = 0;
    bool may_have_controls_ = false;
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
