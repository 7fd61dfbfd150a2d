#include "udh/element_reader.hpp"

namespace emskit::ie {
namespace {

struct null_observer {
    void field(const char* /*name*/, std::size_t /*first_bit*/, std::size_t /*end_bit*/, const auto& /*value*/) {}
    void explain(const char* /*words*/) {}
};

}  // namespace

result<any> decode(element raw) {
    null_observer observer;
    return element_reader(raw, 0, observer).read();
}

}  // namespace emskit::ie
