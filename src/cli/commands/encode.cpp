#include "cli/commands/encode.hpp"

#include <algorithm>

#include <emskit/core/hex.hpp>
#include <emskit/text/charset.hpp>
#include <emskit/transport/kannel.hpp>
#include <emskit/transport/modem.hpp>
#include <emskit/transport/rp.hpp>
#include <emskit/transport/sim.hpp>
#include <emskit/transport/smpp.hpp>

#include "cli/commands/message_encoder.hpp"
#include "cli/json/json.hpp"
#include "cli/options/arguments.hpp"
#include "cli/terminal/report.hpp"

namespace emskit::cli {
namespace {

/// `--charset` is the encoding of a file, or of a text that is not UTF-8. Where there is neither, it is the SMSC's.
encode_arguments with_charset_assigned(encode_arguments arguments) {
    const text_arguments& text = arguments.text;
    const bool is_for_input =
        text.file || text.text == "-" || arguments.message || !validate_utf8(text.text.value_or(""));
    if (arguments.format == "smpp" && !arguments.smsc_charset && !is_for_input)
        arguments.smsc_charset.swap(arguments.text.charset);
    return arguments;
}

class encoder {
public:
    encoder(const encode_arguments& arguments, const limits& bounds)
        : arguments_(arguments),
          encoder_(arguments, bounds),
          dialect_(dialect_of(arguments.packed, arguments.smsc_charset, "the SMSC's character set")),
          optional_parameters_(optional_parameters_of(arguments)),
          relay_reference_(encoder_.options().message_reference) {}

    /// The lines of each segment.
    std::vector<std::string> encode(outgoing& next) {
        const encoded_message encoded = encoder_.encode(next);
        std::vector<warning> warnings;
        std::vector<std::string> segments;
        segments.reserve(encoded.units.size());
        for (const tpdu& unit : encoded.units) segments.push_back(write_segment(unit, encoded.other_party, warnings));
        report_warnings(next.place, warnings);
        return segments;
    }

private:
    template <class Value>
    static Value checked(result<Value> outcome) {
        if (!outcome) throw failure(to_string(outcome.error()));
        return std::move(*outcome);
    }

    std::string write_segment(const tpdu& unit, const address& other_party, warning_sink warnings) {
        const std::string& format = arguments_.format;
        if (format == "kannel") return checked(kannel::sendsms_query(unit, {.other_party = other_party}, warnings));
        if (format == "smpp") {
            const smpp::send_options how{
                .dialect = dialect_, .other_party = other_party, .sequence_number = ++sequence_number_};
            smpp::fields request = checked(smpp::from_tpdu(unit, how, warnings));
            std::ranges::copy(optional_parameters_, std::back_inserter(request.optional_parameters));
            return to_hex(checked(smpp::write(request)));
        }
        if (format == "rp") {
            if (encoder_.options().smsc.empty()) {
                warnings.add({errc::invalid_argument, "RP-DATA",
                              "it names no service centre, which a network needs: give --smsc"});
            }
            return to_hex(
                checked(rp::write(checked(rp::from_tpdu(unit, {relay_reference_++, encoder_.options().smsc})))));
        }
        const pdu written = checked(pdu::make(unit, encoder_.options().smsc));
        if (format == "sim") return to_hex(checked(sim::to_record(written)));
        if (format == "at") {
            const modem::lines lines = modem::to_lines(written);
            return lines.announcement + '\n' + lines.hex;
        }
        return to_hex(format == "tpdu" ? written.tpdu_octets() : written.octets());
    }

    const encode_arguments& arguments_;
    message_encoder encoder_;
    smpp::dialect dialect_;
    std::vector<smpp::optional_parameter> optional_parameters_;
    std::uint32_t sequence_number_ = 0;
    std::uint8_t relay_reference_;
};

}  // namespace

message_and_options message_to_send(const encode_arguments& arguments, const limits& bounds) {
    outgoing next;
    apply_content_options(arguments, bounds, next);
    return message_encoder(arguments, bounds).with_files_attached(next);
}

exit_status run_encode(const encode_arguments& typed_arguments, const limits& bounds) {
    const encode_arguments arguments = with_charset_assigned(typed_arguments);
    if (arguments.format != "smpp" && (arguments.smsc_charset || !arguments.optional_parameters.empty())) {
        throw usage_error("--tlv and --smsc-charset need --format smpp");
    }
    const bool has_both_parties = arguments.format == "smpp" || arguments.format == "kannel";
    if (arguments.to && (arguments.from || arguments.from_name) && !has_both_parties) {
        report("", "warning: --from is ignored, since a SUBMIT has no sender");
    }
    encoder job(arguments, bounds);
    json_messages given = messages_to_encode(arguments, bounds);
    for (const failure& fault : given.faults) report("", fault.what());
    // No segment is printed until all are encoded: what reads this may send each line at once.
    std::vector<std::vector<std::string>> messages;
    for (outgoing& next : given.messages) {
        try {
            apply_options(arguments, bounds, next);
            messages.push_back(job.encode(next));
        } catch (const usage_error&) {
            throw;
        } catch (const failure& refused) {
            report(next.place, refused.what());
        }
        next = {};
    }

    output_file out("-");
    json_lines lines(out);
    for (const auto& segments : messages) {
        for (std::size_t index = 0; index < segments.size(); ++index) {
            if (arguments.json) {
                lines.write(
                    {{"segment", index + 1}, {"segments", segments.size()}, {arguments.format, segments[index]}});
            } else {
                out.write(segments[index] + '\n');
            }
        }
    }
    out.commit();
    return given.faults.empty() && messages.size() == given.messages.size() ? exit_status::done : exit_status::refused;
}

}  // namespace emskit::cli
