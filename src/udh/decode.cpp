#include "udh/element_reader.hpp"

namespace emskit::ie {
namespace {

struct deaf_listener {
    void field(const char* /*name*/, std::size_t /*first_bit*/, std::size_t /*end_bit*/, const auto& /*value*/) {}
    void explain(const char* /*words*/) {}
};

}  // namespace

result<any> decode(element raw) {
    deaf_listener nobody;
    return element_reader(raw, 0, nobody).read();
}

}  // namespace emskit::ie
