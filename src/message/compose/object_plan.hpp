// Which carriers can take each object, and the object in the form that each needs.
#pragma once

#include <optional>
#include <vector>

#include <emskit/message/compose.hpp>

#include "object/stitch.hpp"

namespace emskit::composing {

/// An object of the message, and the carriers that may take it.
struct object_plan {
    const object* item = nullptr;
    std::size_t index = 0;        ///< In the message's own list.
    std::size_t position = 0;     ///< In code points.
    std::size_t first_equal = 0;  ///< The index of the first object that equals this one, or its own.
    bool has_duplicate = false;

    std::vector<carrier> carriers;  ///< Never empty; those that more handsets understand come first.

    std::optional<raw_element> whole;   ///< For `carrier::basic`.
    bool loses_timing = false;          ///< An animation that `whole` holds without its frame time and plays.
    octet_rows rows;                    ///< For `carrier::strips`, if it is a picture.
    std::vector<bytes> melody_parts;    ///< For `carrier::strips`, if it is a melody.
    std::optional<bytes> short_melody;  ///< What those carriers send in place of a melody whose header is too long.

    [[nodiscard]] bool allows(carrier choice) const noexcept;

    /// The indicators that go before it when it is not an Extended Object, which has control bits instead.
    [[nodiscard]] bool needs_prompt(carrier choice) const noexcept { return item->prompt || choice == carrier::strips; }
    [[nodiscard]] bool needs_restriction() const noexcept { return !item->forward; }
};

constexpr bool is_extended(carrier choice) noexcept {
    return choice == carrier::extended || choice == carrier::compressed;
}

/// The octets that elements can take in a segment beside those that every segment has.
struct element_room {
    std::size_t alone = 0;
    std::size_t concatenated = 0;
};

/// The message's objects in order of position. Fails on one that is malformed, or that the options leave no carrier
/// for.
result<std::vector<object_plan>> plan_objects(const message& content, const compose_options& options,
                                              element_room room);

/// How errors and warnings name an object: "object 2 (picture)".
std::string name_of(const object_plan& planned);

/// Warns of what the receiver will not get just as it was given.
void warn_of_changes(const object_plan& planned, carrier choice, warning_sink warnings);

}  // namespace emskit::composing
