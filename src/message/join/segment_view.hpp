#pragma once

#include <span>

#include <emskit/message/join.hpp>

namespace emskit {

/// The parts of a segment, borrowed from wherever they are kept.
struct segment_view {
    data_coding dcs;
    header_view header;
    byte_view body;  ///< Septets one to an octet, UTF-16BE or data, as `dcs` says.
};

/// The public `join`, with no copy of each segment.
joined_message join(std::span<const segment_view> segments, const join_options& options = {});

}  // namespace emskit
