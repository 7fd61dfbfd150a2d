#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include <emskit/text/alphabet.hpp>

namespace emskit {

/// One character that `transliterate` replaced.
struct substitution {
    std::size_t position = 0;  ///< Code points of the original text before it.
    std::string from;          ///< One code point.
    std::string to;            ///< Any number of code points; empty where the character was dropped.

    friend bool operator==(const substitution&, const substitution&) = default;
};

/// A text brought nearer to the 7-bit alphabet, and how.
struct transliteration {
    std::string text;
    std::vector<substitution> changes;  ///< In order of position.
    bool fits = true;                   ///< Whether the tables now hold every character. If not, prefer the original.
};

/// Replaces characters that the tables lack with look-alikes that they have: curly quotes, dashes, odd spaces,
/// ligatures and accented Latin letters. Whatever has no look-alike stays as it is.
EMSKIT_API transliteration transliterate(std::string_view text, shift_tables tables = {});

}  // namespace emskit
