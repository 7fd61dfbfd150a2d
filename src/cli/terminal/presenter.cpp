#include "cli/terminal/presenter.hpp"

#include <utility>

#include <emskit/core/hex.hpp>
#include <emskit/drawing/limits.hpp>
#include <emskit/text/charset.hpp>

#include "cli/json/message_to_json.hpp"
#include "cli/options/values.hpp"
#include "cli/terminal/layout.hpp"
#include "cli/terminal/report.hpp"
#include "cli/terminal/terminal.hpp"

namespace emskit::cli {
namespace {

std::string describe_acceptance(const std::optional<failure_cause>& failed) {
    return failed ? "refused: " + describe(*failed) : "accepted";
}

struct heading_visitor {
    std::string operator()(const sms_deliver& unit) const {
        return unit.originator.empty() ? "No sender" : "From " + to_string(unit.originator);
    }
    std::string operator()(const sms_submit& unit) const { return "To " + to_string(unit.destination); }
    std::string operator()(const sms_status_report& unit) const {
        if (unit.receipt) {
            const std::string id = repair_utf8(unit.receipt->id.view());
            const std::string time = unit.discharge_time == timestamp{} ? "" : ", " + to_string(unit.discharge_time);
            return "Receipt for " + (id.empty() ? "a message" : "message " + id) + " to " + to_string(unit.recipient) +
                   ": " + describe(*unit.receipt) + time;
        }
        return "Status report on message " + std::to_string(unit.message_reference) + " (TP-MR) to " +
               to_string(unit.recipient) + ": " + describe(unit.status) + ", " + to_string(unit.discharge_time);
    }
    std::string operator()(const sms_command& unit) const {
        return "Command about message " + std::to_string(unit.message_number) + " to " + to_string(unit.destination) +
               ": " + describe(unit.command);
    }
    std::string operator()(const sms_deliver_report& unit) const {
        return "Deliver report, " + describe_acceptance(unit.failure);
    }
    std::string operator()(const sms_submit_report& unit) const {
        return "Submit report, " + describe_acceptance(unit.failure);
    }
};

std::string heading_of(const received_message& whole) {
    std::string heading = std::visit(heading_visitor{}, whole.first);
    if (whole.timestamp && whole.type != tpdu_type::status_report) heading += ", " + to_string(*whole.timestamp);
    if (whole.segments > 1) heading += ", " + counted(whole.segments, "segment");
    if (!whole.complete()) {
        heading += ", incomplete: " + std::to_string(whole.missing.size()) + " missing";
        if (whole.reason != closure::drained) heading += std::string(" (") + to_string(whole.reason) + ')';
    }
    return heading;
}

}  // namespace

presenter::presenter(const decode_arguments& arguments, const scene::limits& limits)
    : as_json_(arguments.reading.json), limits_(limits), page_is_the_output_(arguments.html == "-") {
    if (page_is_the_output_ && as_json_) throw usage_error("--json and --html cannot both go to standard output");
    if (arguments.extract) extractor_.emplace(*arguments.extract);
    if (arguments.html) page_.emplace(*arguments.html);
}

void presenter::show(received_message& whole, bool with_id) {
    std::vector<std::vector<std::string>> paths;
    const bool is_only_json = as_json_ && !extractor_ && !page_;
    const auto inside = whole.complete() && !is_only_json ? read_payload(whole.content, whole.warnings) : std::nullopt;
    if (extractor_ || page_) {
        object_files files(whole.content, limits_, whole.warnings);
        if (inside) files.add(*inside);
        if (extractor_) paths = extractor_->write(files);
        if (page_) {
            std::vector<std::string> notes = describe_controls(whole.content);
            for (const warning& fault : whole.warnings) notes.push_back("Warning: " + to_string(fault));
            page_->add(heading_of(whole), direction_of(whole.type) == direction::mo, whole, inside, files, notes);
        }
    }
    if (as_json_) return write_message(lines_, whole, paths, with_id);
    if (!page_is_the_output_) show_text(whole, inside, paths);
    if (!whole.warnings.empty()) {
        out_.flush();
        report_warnings(to_string(whole.address), whole.warnings);
    }
}

void presenter::show_text(const received_message& whole, const std::optional<payload>& inside,
                          std::span<const std::vector<std::string>> paths) {
    const message& content = whole.content;
    if (std::exchange(any_shown_, true)) out_.write("\n");
    out_.write(styled(printable(heading_of(whole)), bold, colored_) + '\n');
    for (const std::string& note : describe_controls(content))
        out_.write(styled(printable(note), faint, colored_) + '\n');
    if (content.data) {
        for (const std::string& line : inside ? describe_payload(*inside) : std::vector<std::string>())
            out_.write(printable(line) + '\n');
        out_.write(styled("Data: " + to_hex(*content.data), faint, colored_ && inside) + '\n');
    } else if (!content.text.empty() || !whole.complete()) {
        out_.write(text_for_terminal(whole, colored_));
    }
    if (paths.size() > content.objects.size()) {
        out_.write(styled(printable(to_string(inside->kind) + (": " + paths.back().front())), faint, colored_) + '\n');
    }
    const scene::limits share = drawing::shared_among(content.objects, limits_);
    for (std::size_t index = 0; index < content.objects.size(); ++index) {
        const object& item = content.objects[index];
        std::string line =
            '[' + std::to_string(index + 1) + "] " + describe_object(item) + ", at " + std::to_string(item.position);
        if (!paths.empty() && !paths[index].empty()) line += ": " + paths[index].front();
        out_.write(styled(printable(line), faint, colored_) + '\n');
        if (colored_ && whole.carriers[index] != carrier::reused) out_.write(picture_for_terminal(item, share));
    }
}

void presenter::finish() {
    out_.commit();
    if (page_) page_->finish();
}

}  // namespace emskit::cli
