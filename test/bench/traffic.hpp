// Seeded texts, all different.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace emskit::bench {

enum class script {
    ascii,     ///< English words and numbers.
    accented,  ///< The same, with one word in four accented or needing an escape.
    cyrillic,  ///< Russian words, spaces and punctuation.
    french,    ///< French words, one in three with accents, and prices in euros.
    chinese,   ///< Chinese words and punctuation, with no spaces.
    emoji,     ///< English words, and an emoji for one in six.
};

constexpr bool needs_ucs2(script kind) {
    return kind == script::cyrillic || kind == script::chinese || kind == script::emoji;
}

/// The text of one full segment.
inline constexpr std::size_t full_septets = 160, full_units = 70;

/// The text of a short message, such as a code or a reply.
inline constexpr std::size_t short_units = 30;

constexpr std::size_t full_length(script kind) { return needs_ucs2(kind) ? full_units : full_septets; }

/// Enough that their branches do not fit in a predictor.
inline constexpr std::size_t variants = 4096;

/// How many numbers the messages that are received come from.
inline constexpr std::size_t senders = 1024;

/// Random words that come to exactly `units` septets, or 16-bit units if the script needs UCS-2.
std::vector<std::string> texts(script kind, std::size_t units, std::size_t count = variants);

/// A different 11-digit international number for each index.
std::string phone_number(std::size_t index);

}  // namespace emskit::bench
