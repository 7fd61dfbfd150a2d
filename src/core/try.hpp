// Passes an error up to the caller.
#pragma once

#include <utility>

#define EMSKIT_JOIN_TOKENS(a, b) a##b
#define EMSKIT_JOIN(a, b) EMSKIT_JOIN_TOKENS(a, b)

/// Returns the error of a result, and otherwise carries on: `EMSKIT_CHECK(validate(header));`
#define EMSKIT_CHECK(...)                                                                     \
    do {                                                                                      \
        if (const auto& checked = (__VA_ARGS__); checked.has_error()) return checked.error(); \
    } while (false)

// NOLINTBEGIN(bugprone-macro-parentheses): `target` may be a declaration
#define EMSKIT_TRY_AS(name, target, ...)       \
    auto name = (__VA_ARGS__);                 \
    if (name.has_error()) return name.error(); \
    target = std::move(*name)
// NOLINTEND(bugprone-macro-parentheses)

/// Returns the error of a result, and otherwise keeps its value: `EMSKIT_TRY(const auto to, address::parse(text));`
#define EMSKIT_TRY(target, ...) EMSKIT_TRY_AS(EMSKIT_JOIN(tried_, __LINE__), target, __VA_ARGS__)
