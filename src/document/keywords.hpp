// Small tables of words.
#pragma once

#include <algorithm>
#include <optional>
#include <string_view>

namespace emskit::document {

template <class Value>
struct keyword {
    std::string_view name;
    Value value;
};

/// The value that a table of keywords gives a name.
template <class Table>
constexpr auto look_up(const Table& table, std::string_view name) -> std::optional<decltype(table.begin()->value)> {
    for (const auto& entry : table) {
        if (entry.name == name) return entry.value;
    }
    return {};
}

/// The first name that a table of keywords gives a value.
template <class Table, class Value>
constexpr std::string_view name_in(const Table& table, Value value) {
    for (const auto& entry : table) {
        if (entry.value == value) return entry.name;
    }
    return {};
}

/// Whether a word is one of a list separated by spaces.
constexpr bool is_one_of(std::string_view word, std::string_view list) noexcept {
    if (word.empty() || word.find(' ') != std::string_view::npos) return false;
    for (std::size_t at = list.find(word); at != std::string_view::npos; at = list.find(word, at + 1)) {
        const std::size_t end = at + word.size();
        if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) return true;
    }
    return false;
}

}  // namespace emskit::document
