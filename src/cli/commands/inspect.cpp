#include "cli/commands/inspect.hpp"

#include <emskit/core/hex.hpp>
#include <emskit/drawing/convert.hpp>

#include "cli/files/pdu_stream.hpp"
#include "cli/json/json.hpp"
#include "cli/options/values.hpp"
#include "cli/terminal/report.hpp"
#include "cli/terminal/terminal.hpp"
#include "json/findings.hpp"

namespace emskit::cli {
namespace {

using json_codec::inspection;
using json_codec::listed_drawing;

/// Text mode has no octets to list, so it shows what the header and the body came to.
std::string text_mode_lines(const std::vector<tpdu>& units) {
    std::string lines = "Address: " + printable(describe(*peer_of(units.front()))) + '\n';
    if (const timestamp* const time = timestamp_of(units.front()); time != nullptr && *time != timestamp{}) {
        lines += "Time: " + to_string(*time) + '\n';
    }
    if (const auto* const outcome = std::get_if<sms_status_report>(&units.front())) {
        return lines + "Status: " + describe(outcome->status) + '\n';
    }
    const message whole = join(units).content;
    return lines + (whole.data ? "Data: " + to_hex(*whole.data) : "Text: " + printable(whole.text)) + '\n';
}

std::string inspection_to_text(const inspection& seen, bool colored) {
    const finding& found = seen.found;
    const std::vector<tpdu>& units = found.carried.units;
    std::string heading = units.empty() ? "" : to_string(type_of(units.front())) + std::string(", ");
    if (found.format == input_format::text) {
        return styled(heading + "in text mode", bold, colored) + '\n' + (units.empty() ? "" : text_mode_lines(units));
    }
    heading += counted(found.octets.size(), "octet") + ", read as " + to_string(*found.format);
    if (found.way) heading += std::string(", ") + to_string(*found.way);
    std::string text = styled(heading, bold, colored) + '\n';
    text += listing_for_terminal(seen.parts.fields, found.octets, false, colored);
    for (const auto& [format, position, parts] : seen.drawings) {
        text += '\n' + styled(format + " drawing at position " + std::to_string(position), bold, colored) + '\n';
        text += listing_for_terminal(parts.fields, {}, true, colored);
        if (parts.fault) text += "The drawing is malformed: " + printable(to_string(*parts.fault)) + '\n';
    }
    return text;
}

}  // namespace

exit_status run_inspect(const reading_arguments& arguments, const limits& bounds) {
    const scan_options scanning = scan_options_of(arguments, bounds);
    const json_codec::inspect_options options{.dialect = scanning.dialect,
                                              .joining = join_options_of(arguments.drafts, bounds),
                                              .list_drawing = [&](const object& item) -> std::optional<listed_drawing> {
                                                  const auto format = drawing::format_of(item);
                                                  if (!format) return {};
                                                  return listed_drawing{
                                                      to_string(*format), item.position,
                                                      drawing::annotate(item.data, *format, bounds.drawing)};
                                              }};
    output_file out("-");
    json_lines lines(out);
    bool all_good = true;
    const char* separator = "";
    const auto on_finding = [&](const std::string& file, finding& found) {
        const inspection seen = json_codec::inspect(std::move(found), options);
        if (arguments.json) {
            lines.write(inspection_to_json(seen));
        } else {
            if (seen.found.format)
                out.write(std::exchange(separator, "\n") + inspection_to_text(seen, out.is_colored()));
            out.flush();
            report_warnings(location_of(file, seen.found), seen.found.warnings);
        }
        if (seen.found.fault) report(location_of(file, seen.found), to_string(*seen.found.fault));
        all_good = all_good && !seen.found.fault;
    };
    const auto on_pause = [&] {
        out.flush();
        return true;
    };
    const bool all_read = read_pdus(arguments.inputs, scanning, {.on_finding = on_finding, .on_pause = on_pause});
    return all_read && all_good ? exit_status::done : exit_status::refused;
}

}  // namespace emskit::cli
