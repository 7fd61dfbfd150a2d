#include "cli/commands/message_encoder.hpp"

#include <chrono>
#include <random>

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

}  // namespace

message_encoder::message_encoder(const encode_arguments& arguments, const limits& bounds) : arguments_(arguments) {
    const join_options drafts = join_options_of(arguments.drafts, bounds);
    sending_ = submit_options_of(arguments, drafts.profile);
    drawing_ = drawing_options_of(arguments, drafts, bounds);
    last_reference_ = arguments.wide_reference || sending_.compose.reference > UINT8_MAX ? UINT16_MAX : UINT8_MAX;
    first_reference_ = sending_.compose.reference.value_or(std::random_device{}());
}

template <class Value>
Value message_encoder::checked(result<Value> outcome) {
    if (outcome) return std::move(*outcome);
    report_warnings(place_, std::exchange(warnings_, {}));
    throw failure(to_string(outcome.error()));
}

encoded_message message_encoder::encode(outgoing& next) {
    place_ = next.place;
    // Random references would soon meet, and a receiver would then mix two messages.
    const std::array parties{next.to, next.from};
    const auto earlier = concatenated_for_.find(parties);
    sending_.compose.reference =
        (first_reference_ + (earlier != concatenated_for_.end() ? earlier->second : 0)) & last_reference_;
    attach(next);
    const address other_party = next.to && next.from ? sender_of(next) : address{};
    encoded_message encoded{tpdus_of(next), other_party};
    if (encoded.units.size() > 1) ++concatenated_for_[parties];
    report_warnings(place_, std::exchange(warnings_, {}));
    return encoded;
}

message_and_options message_encoder::with_files_attached(outgoing& next) {
    attach(next);
    report_warnings(place_, std::exchange(warnings_, {}));
    return {std::move(next.content), sending_.compose};
}

void message_encoder::attach(outgoing& next) {
    if (next.files.empty()) return;
    const auto outcomes = checked([&] {
        progress_line progress;
        drawing_.progress = progress.callback();
        return drawing::attach_files(next.content, next.files, sending_.compose, drawing_, warnings_);
    }());
    // A message that cannot be sent is refused when it is composed.
    const auto cost = count(next.content, sending_.compose);
    for (std::size_t index = 0; cost && index < outcomes.size(); ++index) {
        const object& item = next.content.objects[outcomes[index].object];
        if (!drawing::format_of(item)) continue;
        report(next.files[index].name, counted(item.data.size(), "byte") + " in a message of " +
                                           counted(cost->segments, "segment") + ", " +
                                           describe_deviation(outcomes[index].deviation));
    }
}

address message_encoder::sender_of(const outgoing& next) const {
    if (!arguments_.from_name) return need(address::parse(*next.from), "the sender");
    if (next.from->empty()) throw usage_error("--from-name", "it is empty");
    return need(address::make(number_type::alphanumeric, numbering_plan::unknown, *next.from), "--from-name");
}

std::vector<tpdu> message_encoder::tpdus_of(const outgoing& next) {
    sending_.pid = next.pid.value_or(protocol_id::ordinary);
    if (next.to) {
        const bool must_be_number = arguments_.to || arguments_.submits_only;
        const address to =
            need(must_be_number ? address::parse_number(*next.to) : address::parse(*next.to), "the recipient");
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
    return checked(deliver_tpdus(next.content, from, next.time ? *next.time : timestamp::make(now).value(), delivering,
                                 warnings_));
}

}  // namespace emskit::cli
