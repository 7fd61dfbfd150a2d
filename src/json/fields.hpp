#pragma once

#include <limits>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include <emskit/core/bytes.hpp>
#include <emskit/core/result.hpp>

#include "json/values.hpp"

namespace emskit::json_codec {

/// The keys of a JSON object, which it borrows. A value of the wrong type throws a `bad_result` whose field is the
/// path to it; null counts as absent.
class json_fields {
public:
    /// The code of the warnings that `warn_of_others` gives.
    static constexpr errc unknown_key = errc::invalid_argument;

    json_fields(const json::value& value, std::string path, warning_sink warnings);

    std::optional<std::string> text(std::string_view key);
    std::vector<std::string> texts(std::string_view key);
    std::optional<double> real(std::string_view key);
    std::optional<bytes> hex(std::string_view key);
    bool flag(std::string_view key, bool otherwise = false);
    std::optional<json_fields> object(std::string_view key);
    std::vector<json_fields> list(std::string_view key);

    template <class Number = std::size_t>
    std::optional<Number> number(std::string_view key, Number most = std::numeric_limits<Number>::max()) {
        const auto value = whole_number(key, most);
        return value ? std::optional(static_cast<Number>(*value)) : std::nullopt;
    }

    template <class Number = std::size_t>
    Number required(std::string_view key) {
        const auto value = number<Number>(key);
        if (!value) refuse(key, "it is missing");
        return *value;
    }

    /// A copy of the object without the keys that have been asked for.
    [[nodiscard]] json::value others() const;

    /// Warns of each key that has not been asked for, and is not among those that only `decode` has use for.
    void warn_of_others(std::initializer_list<std::string_view> output_only = {}) const;

    /// The value of a result that was made from a key, which is refused if there is none.
    template <class Value>
    [[nodiscard]] Value need(std::string_view key, result<Value> outcome) const {
        if (!outcome) refuse(key, to_string(outcome.error()));
        return std::move(*outcome);
    }

    void warn(std::string_view key, std::string why) const;
    [[noreturn]] void refuse(std::string_view key, std::string why) const;

private:
    [[nodiscard]] std::string path_to(std::string_view key) const { return path_ + std::string(key); }
    const json::value* find(std::string_view key);
    std::optional<std::uint64_t> whole_number(std::string_view key, std::uint64_t most);

    const json::object* object_;
    std::string path_;
    warning_sink warnings_;
    std::set<std::string, std::less<>> asked_;
};

}  // namespace emskit::json_codec
