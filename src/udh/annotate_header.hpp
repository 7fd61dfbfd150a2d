#pragma once

#include <emskit/core/annotation.hpp>
#include <emskit/udh/header.hpp>

namespace emskit {

/// The annotation of `count` whole octets at the offset `first`.
annotation annotate_octets(std::string name, std::size_t first, std::size_t count, std::string meaning);

/// "TP-UDH" with its length and elements, for a header that is not empty and lies at the offset `origin`.
annotation annotate_header(header_view header, std::size_t origin);

}  // namespace emskit
