#pragma once

#include <span>

#include <boost/container/small_vector.hpp>

#include <emskit/message/join.hpp>

namespace emskit {

/// The parts of a segment, borrowed from wherever they are kept.
struct segment_view {
    data_coding dcs;
    header_view header;
    byte_view body;  ///< Septets one to an octet, UTF-16BE or data, as `dcs` says.
};

/// As many as nearly any message has, with no allocation.
using segment_views = boost::container::small_vector<segment_view, 16>;

/// The public `join`, with no copy of each segment or of the result. `joined` is newly made.
void join_into(joined_message& joined, std::span<const segment_view> segments, const join_options& options);

}  // namespace emskit
