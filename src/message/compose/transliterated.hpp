// Transliteration of a whole message, whose positions must follow its text.
#pragma once

#include <optional>
#include <vector>

#include <emskit/message/compose.hpp>

namespace emskit::composing {

struct transliterated {
    message content;  ///< Its positions have moved with the text.
    std::vector<substitution> changes;
};

/// The message with the fewest changes that bring its text within one pair of permitted tables. Gives nothing if it
/// needs none, if no changes are enough, or if they would change a URL.
std::optional<transliterated> transliterate_message(const message& content, const compose_options& options);

}  // namespace emskit::composing
