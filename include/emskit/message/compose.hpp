// Cuts a message into the fewest segments. Arguments are only borrowed, and any number of threads may call at once.
//
//     const auto cost = emskit::count({.text = "Привет"}).value();
//     std::cout << cost.segments << " segment, with room for " << cost.remaining << " more\n";
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <emskit/message/message.hpp>
#include <emskit/text/transliterate.hpp>
#include <emskit/tpdu/segment.hpp>

namespace emskit {

/// The most segments that concatenation can number.
inline constexpr std::size_t max_message_segments = 255;

/// What `compose` may and may not do. The defaults suit any handset that has Extended Objects.
struct compose_options {
    /// A message that needs more is refused with `errc::does_not_fit`, saying how many it would take.
    std::size_t max_segments = max_message_segments;

    /// National shift tables that may be used. A receiver that lacks one shows wrong letters.
    std::vector<language> languages{};

    /// Replaces characters with look-alikes where that keeps the whole text in 7 bits. Positions move with the text.
    bool transliterate = false;

    /// Uses LZSS where it saves a segment.
    bool compress = true;

    /// For old handsets: no IEI 14 to 16. Big pictures and melodies go as strips; what cannot go is refused.
    bool basic_only = false;

    /// Sends every object this way, or refuses. `reused` cannot be asked for: equal Extended Objects always are.
    std::optional<emskit::carrier> carrier{};

    /// The concatenation reference; random if one is needed and none is given.
    std::optional<std::uint16_t> reference{};

    /// Uses a 16-bit reference even where 8 bits would do.
    bool wide_reference = false;

    /// Under `draft_2001` WVG is refused. A Line Drawing names that profile by being in the message.
    emskit::profile profile = profile::standard;
};

/// A message ready to be sent.
struct composition {
    std::vector<segment> segments;      ///< In order, each within 140 octets.
    std::vector<carrier> carriers;      ///< One for each of the message's objects.
    std::vector<substitution> changes;  ///< What transliteration replaced.
};

/// Chooses the alphabet, the carriers and the cuts that give the fewest segments. Fails on ill-formed UTF-8, a
/// malformed object, a position beyond the text, or a message that cannot travel as the options demand. Warns of
/// whatever it changed, and of Extended Objects beyond the 8 segments that every receiver must handle.
EMSKIT_API result<composition> compose(const message& content, const compose_options& options = {},
                                       warning_sink warnings = {});

/// What a message will cost, and why.
struct message_cost {
    std::size_t segments = 0;
    emskit::alphabet alphabet = alphabet::gsm7;
    std::size_t units = 0;            ///< Septets, 16-bit units or octets in all the bodies.
    std::size_t remaining = 0;        ///< How many more of those the last segment has room for.
    std::vector<language> languages;  ///< The national tables in use.

    /// With UCS-2: the characters that no permitted table has, each once, in UTF-8. Where national tables have them
    /// all but cost more, those that the default tables lack.
    std::vector<std::string> ucs2_characters;
    std::vector<substitution> changes;  ///< What transliteration would replace.
};

/// What `compose` would give, with no use of randomness. It fails where `compose` does.
EMSKIT_API result<message_cost> count(const message& content, const compose_options& options = {});

/// The most octets of data that an object like `sample` can have, if the message with it attached is to stay within
/// `options.max_segments` even though the data does not compress. It is the budget for a drawing. The sample gives
/// the type, position, control bits and, by its first octet, the size of a WVG (standard if it has no data); it
/// cannot be a picture, an animation or a predefined sound. Fails as `compose` does if not even one octet fits.
EMSKIT_API result<std::size_t> room_for(const message& content, const object& sample, const compose_options& options);

}  // namespace emskit
