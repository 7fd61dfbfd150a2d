// What an XML file needs before pugixml can read it as meant: unpacking, one encoding, and its entities expanded.
#pragma once

#include <string>
#include <string_view>

#include <emskit/core/result.hpp>
#include <emskit/scene/limits.hpp>

namespace emskit::image {

/// What a gzip file (RFC 1952) holds, as in `.svgz`. Fails if it is damaged, or unpacks to more than the limit.
result<std::string> gunzipped(std::string_view file, const scene::limits& limits);

/// The file as UTF-8 with no byte-order mark (XML 1.0, appendix F). Fails if its encoding is unknown or broken.
result<std::string> xml_as_utf8(std::string_view file, warning_sink warnings);

/// Replaces references in `body` to the internal entities that `doctype` declares. An external one becomes nothing,
/// with a warning. Fails past a limit.
result<std::string> expand_entities(std::string_view body, std::string_view doctype, const scene::limits& limits,
                                    warning_sink warnings);

}  // namespace emskit::image
