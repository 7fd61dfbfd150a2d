#include "cli/commands/encode.hpp"

#include <algorithm>
#include <chrono>
#include <climits>
#include <map>
#include <random>

#include <emskit/core/hex.hpp>
#include <emskit/message/send.hpp>
#include <emskit/text/charset.hpp>
#include <emskit/transport/kannel.hpp>
#include <emskit/transport/modem.hpp>
#include <emskit/transport/rp.hpp>
#include <emskit/transport/sim.hpp>
#include <emskit/transport/smpp.hpp>

#include "cli/commands/encode_input.hpp"
#include "cli/json/json.hpp"
#include "cli/options/arguments.hpp"
#include "cli/options/values.hpp"
#include "cli/terminal/report.hpp"

namespace emskit::cli {
namespace {

validity parse_validity(const std::string& text) {
    if (text.find(':') != std::string::npos) return need<usage_error>(timestamp::parse(text), "--validity");
    const auto period = std::chrono::ceil<std::chrono::seconds>(parse_duration(text, "--validity"));
    return need<usage_error>(relative_validity::make(period), "--validity");
}

submit_options submit_options_of(const encode_arguments& arguments, profile numbers) {
    submit_options options{.compose = compose_options_of(arguments.text),
                           .status_report = arguments.status_report,
                           .reject_duplicates = arguments.reject_duplicates,
                           .reply_path = arguments.reply_path};
    compose_options& how = options.compose;
    how.max_segments = arguments.max_segments.value_or(how.max_segments);
    how.compress = arguments.compress == "auto";
    how.basic_only = arguments.basic_only;
    how.wide_reference = arguments.wide_reference;
    how.profile = numbers;
    if (arguments.reference) how.reference = parse_number(*arguments.reference, UINT16_MAX, "--reference");
    if (arguments.validity) options.validity_period = parse_validity(*arguments.validity);
    if (arguments.smsc) options.smsc = need(address::parse_number(*arguments.smsc), "--smsc");
    if (arguments.message_reference)
        options.message_reference = parse_octet(*arguments.message_reference, "--message-reference");
    return options;
}

drawing::options drawing_options_of(const encode_arguments& arguments, const join_options& drafts,
                                    const limits& bounds) {
    using drawing::format;
    drawing::options options = cli::drawing_options_of(arguments.pictures, bounds);
    options.format = arguments.glyphs ? format::wvg_glyph : format::wvg;
    if (drafts.profile == profile::draft_2001)
        options.format = arguments.glyphs ? format::line_glyph : format::line_drawing;
    if (drafts.draft_types.size() > 1) throw usage_error("--object-type", "encode makes one format, so give it once");
    for (const auto& [type, draft] : drafts.draft_types) {
        options.type = type;
        const bool is_character = arguments.glyphs || draft == draft_format::biji_character;
        options.format = is_character ? format::biji_character : format::biji_drawing;
        if (draft == draft_format::cvg) options.format = format::cvg;
    }
    if (arguments.glyphs && options.format == format::cvg) throw usage_error("--glyphs", "CVG has no character size");
    return options;
}

smpp::optional_parameter parse_optional_parameter(const std::string& text) {
    const auto [tag, value] = split_at(text, ':');
    const bytes number = need<usage_error>(from_hex(tag), "--tlv");
    if (number.size() != 2 || text.find(':') == std::string::npos) {
        throw usage_error("--tlv", "write the tag as four hex digits and then the value, as in 1400:CAFE");
    }
    return {static_cast<smpp::tag>(number[0] << CHAR_BIT | number[1]), need<usage_error>(from_hex(value), "--tlv")};
}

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
    encoder(const encode_arguments& arguments, const limits& bounds) : arguments_(arguments) {
        const join_options drafts = join_options_of(arguments.drafts, bounds);
        sending_ = submit_options_of(arguments, drafts.profile);
        drawing_ = drawing_options_of(arguments, drafts, bounds);
        dialect_ = dialect_of(arguments.packed, arguments.smsc_charset, "the SMSC's character set");
        for (const std::string& text : arguments.optional_parameters)
            optional_parameters_.push_back(parse_optional_parameter(text));
        relay_reference_ = sending_.message_reference;
        last_reference_ = arguments.wide_reference || sending_.compose.reference > UINT8_MAX ? UINT16_MAX : UINT8_MAX;
        first_reference_ = sending_.compose.reference.value_or(std::random_device{}());
    }

    /// The lines of each segment.
    std::vector<std::string> encode(outgoing& next) {
        place_ = next.place;
        // Random references would soon meet, and a receiver would then mix two messages.
        unsigned& concatenated = concatenated_for_[{next.to, next.from}];
        sending_.compose.reference = (first_reference_ + concatenated) & last_reference_;
        attach(next);
        // With both, the sender is only for the gateways, whose requests have a place for it.
        const address other_party = next.to && next.from ? sender_of(next) : address{};
        std::vector<std::string> segments;
        for (const tpdu& unit : tpdus_of(next)) segments.push_back(write_segment(unit, other_party));
        if (segments.size() > 1) ++concatenated;
        report_warnings(place_, std::exchange(warnings_, {}));
        return segments;
    }

    message_and_options with_files_attached(outgoing& next) {
        attach(next);
        report_warnings(place_, std::exchange(warnings_, {}));
        return {std::move(next.content), sending_.compose};
    }

private:
    template <class Value>
    Value checked(result<Value> outcome) {
        if (outcome) return std::move(*outcome);
        report_warnings(place_, std::exchange(warnings_, {}));
        throw failure(to_string(outcome.error()));
    }

    void attach(outgoing& next) {
        if (next.files.empty()) return;
        const auto outcomes = checked([&] {
            progress_line progress;
            drawing_.progress = progress.callback();
            return drawing::attach_files(next.content, next.files, sending_.compose, drawing_, warnings_);
        }());
        for (std::size_t index = 0; index < outcomes.size() && arguments_.max_segments; ++index) {
            const object& item = next.content.objects[outcomes[index].object];
            if (!drawing::format_of(item)) continue;
            report(next.files[index].name,
                   counted(item.data.size(), "byte") + ", " + describe_deviation(outcomes[index].deviation));
        }
    }

    [[nodiscard]] address sender_of(const outgoing& next) const {
        if (!arguments_.from_name) return need(address::parse(*next.from), "the sender");
        if (next.from->empty()) throw usage_error("--from-name", "it is empty");
        return need(address::make(number_type::alphanumeric, numbering_plan::unknown, *next.from), "--from-name");
    }

    std::vector<tpdu> tpdus_of(const outgoing& next) {
        sending_.pid = next.pid.value_or(protocol_id::ordinary);
        if (next.to) {
            const address to =
                need(arguments_.to ? address::parse_number(*next.to) : address::parse(*next.to), "the recipient");
            auto units = checked(submit_tpdus(next.content, to, sending_, warnings_));
            sending_.message_reference += units.size();
            return units;
        }
        const auto now = std::chrono::floor<std::chrono::seconds>(std::chrono::system_clock::now());
        const deliver_options delivering{.compose = sending_.compose,
                                         .status_report = sending_.status_report,
                                         .pid = sending_.pid,
                                         .reply_path = sending_.reply_path};
        // A message from JSON may have a withheld sender.
        const bool withheld = next.from->empty() && !arguments_.from && !arguments_.from_name;
        const address from = withheld ? address{} : sender_of(next);
        return checked(deliver_tpdus(next.content, from, next.time ? *next.time : timestamp::make(now).value(),
                                     delivering, warnings_));
    }

    std::string write_segment(const tpdu& unit, const address& other_party) {
        const std::string& format = arguments_.format;
        if (format == "kannel") return checked(kannel::sendsms_query(unit, {.other_party = other_party}, warnings_));
        if (format == "smpp") {
            const smpp::send_options how{
                .dialect = dialect_, .other_party = other_party, .sequence_number = ++sequence_number_};
            smpp::fields request = checked(smpp::from_tpdu(unit, how, warnings_));
            std::ranges::copy(optional_parameters_, std::back_inserter(request.optional_parameters));
            return to_hex(checked(smpp::write(request)));
        }
        if (format == "rp") {
            if (sending_.smsc.empty()) {
                warning_sink(warnings_).add({errc::invalid_argument, "RP-DATA",
                                             "it names no service centre, which a network needs: give --smsc"});
            }
            return to_hex(checked(rp::write(checked(rp::from_tpdu(unit, {relay_reference_++, sending_.smsc})))));
        }
        const pdu written = checked(pdu::make(unit, sending_.smsc));
        if (format == "sim") return to_hex(checked(sim::to_record(written)));
        if (format == "at") {
            const modem::lines lines = modem::to_lines(written);
            return lines.announcement + '\n' + lines.hex;
        }
        return to_hex(format == "tpdu" ? written.tpdu_octets() : written.octets());
    }

    const encode_arguments& arguments_;
    submit_options sending_;
    drawing::options drawing_;
    std::vector<warning> warnings_;
    std::string place_;
    smpp::dialect dialect_;
    std::vector<smpp::optional_parameter> optional_parameters_;
    std::uint32_t sequence_number_ = 0;
    std::uint8_t relay_reference_ = 0;
    unsigned first_reference_ = 0;
    unsigned last_reference_ = 0;
    std::map<std::array<std::optional<std::string>, 2>, unsigned> concatenated_for_;  ///< By recipient and sender.
};

}  // namespace

message_and_options message_to_send(const encode_arguments& arguments, const limits& bounds) {
    outgoing next;
    apply_content_options(arguments, bounds, next);
    return encoder(arguments, bounds).with_files_attached(next);
}

exit_status run_encode(const encode_arguments& typed_arguments, const limits& bounds) {
    const encode_arguments arguments = with_charset_assigned(typed_arguments);
    if (arguments.format != "smpp" && (arguments.smsc_charset || !arguments.optional_parameters.empty())) {
        throw usage_error("--tlv and --smsc-charset need --format smpp");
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
