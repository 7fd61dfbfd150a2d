#include "core/byte_reader.hpp"

#include "core/sentence.hpp"

namespace emskit {

void byte_reader::cut_short(std::size_t wanted, std::string_view field) {
    if (ok()) {
        fail({errc::truncated, std::string(field),
              sentence("the data is cut short: this needs ", wanted, wanted == 1 ? " octet" : " octets", " and has ",
                       rest_.size()),
              offset()});
    }
    rest_ = {};
}

}  // namespace emskit
