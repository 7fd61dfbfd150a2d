// Extended Objects from the elements that they were cut into (TS 23.040 9.2.3.24.10.1.13 to 15). Nothing marks an
// element as a continuation: it is one whenever the length in the last header has not been reached.
#pragma once

#include <vector>

#include "message/join/object_list.hpp"
#include "object/record.hpp"

namespace emskit::joining {

/// Where in the message an element stood, and whether an Object Distribution Indicator covered it.
struct element_origin {
    std::size_t order = 0;
    bool restricted = false;
};

/// Gathers Extended Objects, their reuses and compressed streams from elements in message order.
class extended_reader {
public:
    extended_reader(const join_options& options, std::size_t segments, warning_sink warnings) noexcept;

    /// Takes IEI 14, 15 or 16.
    void add(element raw, element_origin origin);

    /// After a missing segment nothing tells a start from a continuation.
    void gap();

    /// Places the objects and resolves the reuses, which may come before what they name.
    void finish(const position_reader& positions, object_list& objects);

private:
    /// A header with a length, and the data that has come for it so far.
    struct partial_record {
        std::string_view field;
        std::size_t header_size = 0;
        bytes octets;
        element_origin origin;

        [[nodiscard]] std::size_t wanted() const noexcept { return header_size + declared_length(octets); }
    };

    struct found_record {
        record read;
        carrier carried_as = carrier::extended;
        element_origin origin;
    };

    bool accumulate(partial_record& current, byte_view chunk, element_origin origin);
    void read_object();
    void read_stream();
    void keep(record read, carrier carried_as, element_origin origin);
    void abandon();
    [[nodiscard]] draft_format draft_of(object_type type) const noexcept;

    const join_options& options_;
    std::size_t most_data_;  ///< What the segments can hold: a declared length alone is never trusted with memory.
    warning_sink warnings_;
    partial_record object_{"Extended Object", object_record::header_size};
    partial_record stream_{"Compression Control", compression_header::size};
    std::vector<found_record> records_;
    std::size_t decompressed_ = 0;
    bool in_sync_ = true;
};

}  // namespace emskit::joining
