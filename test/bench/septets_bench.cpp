// The vector loops against the portable ones, each with its table look-up, on 160 septets.
#include "bench/bench.hpp"
#include "bench/traffic.hpp"
#include "text/kernels.hpp"

namespace emskit::bench {
namespace {

/// The time does not depend on the entries.
octet_table any_table() {
    octet_table table{};
    for (std::size_t at = 0; at < table.size(); ++at) table[at] = static_cast<std::uint8_t>(at ^ 1U);
    return table;
}

auto unpacking(const septet_kernels& kernels) {
    return [&kernels, table = any_table(), out = looked_up{}](const std::string& text) mutable {
        std::array<std::uint8_t, full_septets> septets;
        kernels.unpack(as_bytes(text).first(packed_octets(full_septets)), 0, septets);
        kernels.look_up(septets, table, out);
        return byte_view(out.octets).first(full_septets);
    };
}

auto packing(const septet_kernels& kernels) {
    return [&kernels, table = any_table(), out = bytes(packed_octets(full_septets))](const std::string& text) mutable {
        looked_up septets;
        kernels.look_up(as_bytes(text), table, septets);
        kernels.pack(byte_view(septets.octets).first(full_septets), 0, out);
        return byte_view(out);
    };
}

void add_direction(const std::string& name, auto make_work) {
    const auto inputs = texts(script::ascii, full_septets);
    auto portable = make_work(portable_kernels);
    measure(name + "/portable", inputs, portable);
    if (vector_kernels() == nullptr) return;
    auto vector = make_work(*vector_kernels());
    for (const std::string& text : inputs) require(std::ranges::equal(portable(text), vector(text)), name);
    measure(name + "/vector", inputs, vector);
    compare({name + "/vector", name + "/portable", 2});
}

void add_septets() {
    add_direction("unpack and look up", unpacking);
    add_direction("look up and pack", packing);
}

const suite septets(add_septets, timing::best_round);

}  // namespace
}  // namespace emskit::bench
