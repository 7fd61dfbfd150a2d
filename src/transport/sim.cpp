#include <emskit/transport/sim.hpp>

#include "core/byte_writer.hpp"
#include "core/sentence.hpp"
#include "tpdu/first_octet.hpp"
#include "transport/sim_status.hpp"

namespace emskit::sim {

result<bytes> to_record(const pdu& unit) {
    if (unit.octets().size() >= record_size) {
        return error{errc::does_not_fit, "EF_SMS",
                     sentence("the PDU has ", unit.octets().size(), " octets, and a record holds ", record_size - 1)};
    }
    const bool from_handset = direction_of(unit.type()) == direction::mo;
    bytes record(1, in_use.holding(true) | pending.holding(true) | outgoing.holding(from_handset));
    append(record, unit.octets());
    record.resize(record_size, tp::padding);
    return record;
}

}  // namespace emskit::sim
