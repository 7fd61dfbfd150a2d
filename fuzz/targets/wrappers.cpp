// Octets as a message of the relay layer, as a SIM's record, as a header alone, and as whatever they look like.
#include <emskit/transport/rp.hpp>
#include <emskit/transport/scanner.hpp>
#include <emskit/transport/sim.hpp>

#include "promises.hpp"
#include "traffic.hpp"

namespace emskit::fuzz {
namespace {

void check_relayed(byte_view input) {
    const auto relayed = rp::read(input);
    if (!accepted(relayed, input.size())) return;
    if (const auto written = rp::write(*relayed)) {
        require(sure(rp::read(*written)) == *relayed, "a message of the relay layer reads back");
    }
}

void check_wrappers(byte_view input) {
    check_relayed(input);
    for (const auto format :
         std::to_array<std::optional<input_format>>({input_format::rp, input_format::sim, input_format::udh, {}})) {
        const finding found = scan_octets(input, {.format = format});
        if (found.fault) check_error(*found.fault, input.size());
        check_warnings(found.warnings, input.size());
        check_listing(annotate(found), input.size(), !found.fault);
        require(!found.fault || found.carried.units.empty(), "what is refused gives no TPDU");
    }
}

inputs wrapper_seeds() {
    inputs seeds;
    for (const tpdu& unit : sample_tpdus()) {
        seeds.push_back(
            sure(rp::write(sure(rp::from_tpdu(unit, {.service_center = sure(address::parse("+447700900100"))})))));
        if (const auto record = sim::to_record(sure(pdu::make(unit)))) seeds.push_back(*record);
        if (const segment* const user_data = segment_of(unit);
            user_data != nullptr && !user_data->header().octets().empty()) {
            seeds.emplace_back(user_data->header().octets().begin(), user_data->header().octets().end());
        }
    }
    return seeds;
}

const registered wrappers_target({"wrappers", check_wrappers, wrapper_seeds});

}  // namespace
}  // namespace emskit::fuzz
