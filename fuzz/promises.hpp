// What the library promises of any input, for the targets to assert.
#pragma once

#include <algorithm>
#include <source_location>
#include <span>
#include <string_view>
#include <type_traits>
#include <utility>

#include <emskit/core/annotation.hpp>
#include <emskit/core/result.hpp>

#include "target.hpp"

namespace emskit::fuzz {

using place = std::source_location;

/// Throws, which ends a fuzzer as a crash does.
[[noreturn]] void broken(std::string_view promise, place where = place::current());

inline void require(bool kept, std::string_view promise, place where = place::current()) {
    if (!kept) broken(promise, where);
}

/// The value of a call that has no reason to fail.
template <class Outcome, class Value = typename std::remove_cvref_t<Outcome>::value_type>
Value sure(Outcome&& outcome, place where = place::current()) {
    if (!outcome) broken("this succeeds, but: " + to_string(outcome.error()), where);
    if constexpr (!std::is_void_v<Value>) return *std::forward<Outcome>(outcome);
}

/// It names a field, says why, and has no offset beyond the end of an input of so many octets.
void check_error(const error& fault, std::size_t input_size, place where = place::current());

void check_warnings(std::span<const warning> warnings, std::size_t input_size, place where = place::current());

/// Whether there is a value; an error is checked.
template <class Value>
bool accepted(const result<Value>& outcome, std::size_t input_size, place where = place::current()) {
    if (!outcome) check_error(outcome.error(), input_size, where);
    return outcome.has_value();
}

/// Every field has a name and lies within the input, and there is a fault just if reading the input fails.
void check_listing(const listing& parts, std::size_t input_size, bool readable);

/// Adds the octets of each field, once, to a dictionary.
void add_fields(std::span<const annotation> fields, byte_view input, inputs& words);

}  // namespace emskit::fuzz
