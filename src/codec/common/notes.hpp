#pragma once

#include <concepts>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <emskit/core/annotation.hpp>
#include <emskit/scene/style.hpp>

namespace emskit::codec {

/// Builds the annotation of a header or an element. Each value becomes a property, and a phrase of the meaning:
/// `note("star", first_bit, end_bit).add("corners", 5).add("center", {x, y}).finish()`.
class note {
public:
    note(std::string_view name, std::size_t first_bit, std::size_t end_bit);

    note& add(std::string_view name, bool value);
    note& add(std::string_view name, double value);
    note& add(std::string_view name, std::string_view value);
    note& add(std::string_view name, const char* value) { return add(name, std::string_view(value)); }

    /// As "#RRGGBB".
    note& add(std::string_view name, scene::color value);

    /// The meaning shows only the start of a long list.
    note& add(std::string_view name, std::vector<double> values);
    note& add(std::string_view name, std::initializer_list<double> values) { return add(name, std::vector(values)); }

    template <std::integral Number>
    note& add(std::string_view name, Number value) {
        return add_integer(name, static_cast<std::int64_t>(value));
    }

    /// Adds nothing for an absent value.
    template <class Value>
    note& add(std::string_view name, const std::optional<Value>& value) {
        return value ? add(name, *value) : *this;
    }

    /// Hands over the annotation.
    annotation finish() { return std::move(built_); }

private:
    note& add_integer(std::string_view name, std::int64_t value);
    note& record(annotation::property property, std::string_view shown);

    annotation built_;
};

}  // namespace emskit::codec
