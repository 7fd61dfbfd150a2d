// Two other ways to count segments, written from the standard's sizes and sharing no search with the library.
#pragma once

#include <emskit/message/message.hpp>

namespace emskit::test {

struct plain_segments {
    std::size_t uncompressed = 0;
    std::size_t greedy = 0;  ///< With the LZSS encoder that the standard describes.
};

/// Every object as an Extended Object, and then the text. For a text with no formats.
plain_segments plain_method(const message& content);

/// The least over every carrier for each object and every way to cut the text and the objects. For a text of one
/// septet to a character, and objects with no control bits at different positions, in order.
std::size_t exhaustive_search(const message& content);

}  // namespace emskit::test
