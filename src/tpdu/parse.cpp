#include <emskit/tpdu/pdu.hpp>

#include "core/try.hpp"
#include "tpdu/reader.hpp"

namespace emskit {

// With every step inline, the fields' names cost nothing.
[[gnu::flatten]] result<tpdu> parse(byte_view octets, direction way, const parse_options& options,
                                    warning_sink warnings) {
    auto no_observer = [](const tp::field_location& /*where*/, const auto& /*value*/) {};
    tp::reader in(octets, no_observer, warnings);
    result<tpdu> unit;  // filled where the caller keeps it, since a TPDU is too large to copy for nothing
    if (!in.read(*unit, way, options)) unit = in.fault();
    return unit;
}

result<address> parse_smsc(byte_view octets) {
    byte_reader in(octets);
    address center;
    read_smsc(in, "SMSC", center);
    EMSKIT_CHECK(in.status());
    return center;
}

}  // namespace emskit
