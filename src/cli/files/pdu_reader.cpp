#include "cli/files/pdu_reader.hpp"

namespace emskit::cli {

pdu_reader::pdu_reader(const reading_arguments& arguments) : always_smpp_(arguments.format == "smpp") {
    if (arguments.format == "pdu") hints_.format = pdu_format::pdu;
    if (arguments.format == "tpdu") hints_.format = pdu_format::tpdu;
    if (arguments.direction != "auto") hints_.way = arguments.direction == "mt" ? direction::mt : direction::mo;
    smpp_options_.dialect.packed = arguments.packed;
    smpp_options_.data_sm_direction = hints_.way.value_or(direction::mt);
}

bool pdu_reader::is_smpp(byte_view octets) const {
    if (always_smpp_ || hints_.format) return always_smpp_;
    // SMPP opens with its own length in 32 bits, which no plausible TPDU does.
    if (octets.size() < smpp::header::wire_size || octets[0] != 0 || octets[1] > 1) return false;
    const auto header = smpp::read_header(octets);
    return header && header->command_length == octets.size();
}

result<carried_tpdus> pdu_reader::read_smpp(byte_view octets, warning_sink warnings) const {
    const auto header = smpp::read_header(octets);
    if (!header) return header.error();
    if (!header->carries_message() && header->command_length == octets.size()) return carried_tpdus{};
    const auto fields = smpp::read(octets, warnings);
    if (!fields) return fields.error();
    return smpp::to_tpdus(*fields, smpp_options_, warnings);
}

}  // namespace emskit::cli
