#pragma once

#include <vector>

#include "message/join/slots.hpp"

namespace emskit::joining {

/// The warning for objects past `max_objects`.
warning too_many_objects(const join_limits& limits);

/// The objects of a message as they are found, within the limits.
class object_list {
public:
    struct entry {
        object item;  ///< Its position is in code points.
        carrier carried_as = carrier::basic;
        std::size_t order = 0;  ///< Which element of the message it began in; this settles ties of position.
    };

    object_list(const join_limits& limits, warning_sink warnings) noexcept : limits_(limits), warnings_(warnings) {}

    /// Whether one more object with this much data is allowed. If not, it warns.
    [[nodiscard]] bool has_room(std::size_t data_size);

    /// Keeps the object if there is room.
    void add(entry found);

    /// Hands the objects over, sorted.
    void finish(joined_message& joined);

private:
    join_limits limits_;
    warning_sink warnings_;
    std::vector<entry> entries_;
    std::size_t data_size_ = 0;
    bool warned_ = false;
};

}  // namespace emskit::joining
