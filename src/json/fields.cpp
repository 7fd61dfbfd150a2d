#include "json/fields.hpp"

#include <algorithm>

#include <emskit/core/hex.hpp>

namespace emskit::json_codec {

json_fields::json_fields(const json::value& value, std::string path, warning_sink warnings)
    : object_(value.if_object()), path_(std::move(path)), warnings_(warnings) {
    if (object_ != nullptr) return;
    throw bad_result({errc::malformed, path_.substr(0, path_.rfind('.')), "it must be a JSON object"});
}

void json_fields::warn(std::string_view key, std::string why) const {
    warnings_.add({errc::unsupported, path_to(key), std::move(why)});
}

void json_fields::refuse(std::string_view key, std::string why) const {
    throw bad_result({errc::malformed, path_to(key), std::move(why)});
}

const json::value* json_fields::find(std::string_view key) {
    asked_.emplace(key);
    const json::value* value = object_->if_contains(key);
    return value != nullptr && !value->is_null() ? value : nullptr;
}

std::optional<std::string> json_fields::text(std::string_view key) {
    const json::value* value = find(key);
    if (value == nullptr) return std::nullopt;
    if (!value->is_string()) refuse(key, "it must be a string");
    return std::string(value->get_string());
}

std::vector<std::string> json_fields::texts(std::string_view key) {
    std::vector<std::string> items;
    const json::value* value = find(key);
    if (value == nullptr) return items;
    if (!value->is_array() || !std::ranges::all_of(value->get_array(), &json::value::is_string)) {
        refuse(key, "it must be a list of strings");
    }
    for (const json::value& item : value->get_array()) items.emplace_back(item.get_string());
    return items;
}

std::optional<double> json_fields::real(std::string_view key) {
    const json::value* value = find(key);
    if (value == nullptr) return std::nullopt;
    if (!value->is_number()) refuse(key, "it must be a number");
    return value->to_number<double>();
}

std::optional<bytes> json_fields::hex(std::string_view key) {
    const auto digits = text(key);
    if (!digits) return std::nullopt;
    return need(key, from_hex(*digits));
}

bool json_fields::flag(std::string_view key, bool otherwise) {
    const json::value* value = find(key);
    if (value == nullptr) return otherwise;
    if (!value->is_bool()) refuse(key, "it must be true or false");
    return value->get_bool();
}

std::optional<std::uint64_t> json_fields::whole_number(std::string_view key, std::uint64_t most) {
    const json::value* value = find(key);
    if (value == nullptr) return std::nullopt;
    boost::system::error_code fault;
    const auto number = value->to_number<std::int64_t>(fault);
    if (fault || number < 0) refuse(key, "it must be a whole number, 0 or more");
    if (static_cast<std::uint64_t>(number) > most) refuse(key, "it must be at most " + std::to_string(most));
    return number;
}

std::optional<json_fields> json_fields::object(std::string_view key) {
    const json::value* value = find(key);
    if (value == nullptr) return std::nullopt;
    return json_fields(*value, path_to(key) + '.', warnings_);
}

std::vector<json_fields> json_fields::list(std::string_view key) {
    std::vector<json_fields> items;
    const json::value* value = find(key);
    if (value == nullptr) return items;
    if (!value->is_array()) refuse(key, "it must be a list");
    for (const json::value& item : value->get_array()) {
        items.emplace_back(item, path_to(key) + '[' + std::to_string(items.size()) + "].", warnings_);
    }
    return items;
}

json::value json_fields::others() const {
    json::object rest;
    for (const auto& pair : *object_) {
        if (!asked_.contains(std::string_view(pair.key()))) rest.insert(pair);
    }
    return rest;
}

void json_fields::warn_of_others(std::initializer_list<std::string_view> output_only) const {
    for (const auto& pair : *object_) {
        const std::string_view key = pair.key();
        if (!asked_.contains(key) && std::ranges::find(output_only, key) == output_only.end()) {
            warnings_.add({unknown_key, path_to(key), "this key is unknown, and is ignored"});
        }
    }
}

}  // namespace emskit::json_codec
