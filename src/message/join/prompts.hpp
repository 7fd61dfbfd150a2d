#pragma once

#include <vector>

#include "message/join/object_list.hpp"

namespace emskit::joining {

/// Applies User Prompt Indicators to the basic objects after them, and stitches what one indicator covers.
class prompt_reader {
public:
    prompt_reader(object_list& objects, warning_sink warnings) noexcept : objects_(objects), warnings_(warnings) {}

    void start(std::size_t count);

    /// The objects of one element; none if it was faulty.
    void add(std::vector<object> items, std::size_t order);

    /// Ends the current indicator's reach: at a gap, at the next indicator, or at the end of the message.
    void interrupt();

private:
    void release();

    object_list& objects_;
    warning_sink warnings_;
    std::size_t awaited_ = 0;
    std::vector<object> parts_;
    std::vector<std::size_t> orders_;
};

}  // namespace emskit::joining
