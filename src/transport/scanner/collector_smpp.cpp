// The part of `collector` for a stream of SMPP, in which each PDU opens with its length.
#include <algorithm>
#include <array>
#include <utility>

#include <boost/endian/conversion.hpp>

#include "core/sentence.hpp"
#include "transport/scanner/collector.hpp"
#include "transport/scanner/log_text.hpp"

namespace emskit::scanning {
namespace {

constexpr std::size_t smpp_length_digits = 8;

/// The digits of the SMPP PDU that some digits open with, once its length has come.
std::optional<std::size_t> smpp_digits(std::string_view digits) {
    if (digits.size() < smpp_length_digits) return {};
    return std::size_t{2} * boost::endian::load_big_u32(leading_octets(digits, smpp_length_digits).data());
}

bool may_be_smpp(std::string_view digits) {
    return digits == "0" || may_open_smpp(leading_octets(digits, 2 * smpp_length_digits));
}

}  // namespace

bool collector::opens_smpp(std::string_view digits, claim standing) const {
    if (options_.format.value_or(input_format::smpp) != input_format::smpp || !may_be_smpp(digits)) return false;
    if (standing == claim::incidental)
        return likeness_of_digits(digits.substr(0, 2 * smpp_header_digits)) != likeness::none ||
               likeness_of_digits(digits) != likeness::none;
    return digits.size() >= smpp_length_digits || seen_smpp_ || options_.format;
}

void collector::start_stream(piece next, std::string_view prefix) {
    settle_wrapped();
    settle_awaited();
    open_hex stream{std::move(next.digits), next.line, std::string(prefix)};
    // A capture has both directions, so a whole PDU of another kind may come between the halves of one.
    const auto command_of = [](std::string_view digits) {
        return digits.substr(std::min(digits.size(), smpp_length_digits), smpp_length_digits);
    };
    const bool interrupts = !stream_.digits.empty() && command_of(stream.digits) != command_of(stream_.digits) &&
                            smpp_digits(stream.digits).value_or(nowhere) <= stream.digits.size();
    if (!interrupts) settle_stream();
    cut_stream(stream, next.line);
    if (stream.digits.empty()) return;
    settle_stream();
    stream_ = std::move(stream);
}

std::optional<std::string_view> collector::continue_stream(std::string_view line, std::size_t number) {
    const auto leading = leading_hex_of(line, stream_.prefix);
    if (!leading || (leading->digits.size() >= smpp_header_digits && may_be_smpp(leading->digits))) return {};
    const std::string opening =
        stream_.digits.substr(0, smpp_header_digits) + leading->digits.substr(0, smpp_header_digits);
    if (!may_be_smpp(opening) || likeness_of_digits(leading->digits) == likeness::whole) return {};
    const std::size_t wanted = smpp_digits(opening).value_or(nowhere);
    const std::size_t lacking = wanted - std::min(wanted, stream_.digits.size());
    const bool fits = leading->digits.size() > lacking
                          ? may_be_smpp(std::string_view(leading->digits).substr(lacking))
                          : is_end_of_line(leading->rest) || leading->digits.size() == lacking;
    if (!fits) return {};
    stream_.digits += leading->digits;
    cut_stream(stream_, number);
    return leading->rest;
}

/// Hands over the whole PDUs at the start of a stream, and leaves what may be the start of another.
void collector::cut_stream(open_hex& stream, std::size_t number) {
    std::string_view rest = stream.digits;
    while (true) {
        const std::size_t size = smpp_digits(rest).value_or(nowhere);
        if (size > rest.size()) break;
        // Stray octets go with the PDU, which then warns of them.
        const std::string_view after = rest.substr(size);
        const bool has_stray_end = !after.empty() && !may_be_smpp(after);
        const bool is_few = after.size() < least_pdu_digits && after.size() % 2 == 0;
        emit(rest.substr(0, has_stray_end && is_few ? rest.size() : size), std::exchange(stream.line, number));
        if (has_stray_end && !is_few) {
            emit_fault(
                {errc::malformed, "SMPP",
                 sentence(counted((after.size() + 1) / 2, "octet"), " after the end of a PDU do not open another")},
                number);
        }
        rest = has_stray_end ? std::string_view() : after;
    }
    stream.digits.erase(0, stream.digits.size() - rest.size());
}

void collector::settle_stream() {
    if (stream_.digits.empty()) return;
    const open_hex stream = std::exchange(stream_, {});
    finding found{.line = stream.line, .octets = leading_octets(stream.digits)};
    scan_options as_smpp = options_;
    as_smpp.format = input_format::smpp;
    read_octets(found, as_smpp);
    if (stream.digits.size() < smpp_length_digits && stream.digits.find_first_not_of('0') == nowhere && found_any_) {
        found.warnings.push_back({errc::malformed, "SMPP", "ignoring zeros after the end of a PDU"});
        found.fault.reset();
    }
    found_any_ = true;
    on_finding_(found);
}

}  // namespace emskit::scanning
