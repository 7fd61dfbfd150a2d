#pragma once

#include <emskit/object/object.hpp>

#include "core/sentence.hpp"

namespace emskit {

/// What typed access answers when it is given another kind of object.
inline error wrong_kind(const object& item, std::string_view wanted) {
    return {errc::invalid_argument, "object", sentence("its kind is ", kind_name(item), ", not ", wanted)};
}

}  // namespace emskit
