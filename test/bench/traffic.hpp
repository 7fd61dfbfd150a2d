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
};

/// The text of one full segment.
inline constexpr std::size_t full_septets = 160, full_units = 70;

/// Enough that their branches do not fit in a predictor.
inline constexpr std::size_t variants = 4096;

/// Random words that come to exactly `units` septets, or 16-bit units if the script is Cyrillic.
std::vector<std::string> texts(script kind, std::size_t units, std::size_t count = variants);

/// A different 11-digit international number for each index.
std::string phone_number(std::size_t index);

}  // namespace emskit::bench
