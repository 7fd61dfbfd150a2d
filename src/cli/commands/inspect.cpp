#include "cli/commands/inspect.hpp"

#include <emskit/drawing/convert.hpp>

#include "cli/files/pdu_reader.hpp"
#include "cli/files/pdu_stream.hpp"
#include "cli/json/message_to_json.hpp"
#include "cli/options/arguments.hpp"
#include "cli/options/values.hpp"
#include "cli/terminal/report.hpp"
#include "cli/terminal/terminal.hpp"

namespace emskit::cli {
namespace {

struct listed_drawing {
    drawing::format format;
    std::size_t position;
    listing parts;
};

/// All that can be said of one PDU.
struct findings {
    std::string format;  ///< "pdu", "tpdu" or "smpp".
    std::optional<direction> way;
    listing parts;  ///< Its fault is that of the whole.
    std::vector<tpdu> units;
    std::optional<address> smsc;
    std::vector<listed_drawing> drawings;
    std::vector<warning> warnings;
};

class inspector {
public:
    inspector(const reading_arguments& arguments, const limits& bounds)
        : reader_(arguments), joining_(join_options_of(arguments.drafts, bounds)), limits_(bounds.drawing) {}

    [[nodiscard]] findings examine(const modem::entry& entry) const {
        findings found;
        if (!entry.octets) {
            found.parts.fault = entry.octets.error();
        } else if (reader_.is_smpp(*entry.octets)) {
            examine_smpp(*entry.octets, found);
        } else {
            examine_tpdu(*entry.octets, reader_.hints_for(entry), found);
        }
        if (found.units.size() == 1) examine_user_data(found);
        return found;
    }

private:
    void examine_smpp(byte_view octets, findings& found) const {
        found.format = "smpp";
        found.parts = smpp::annotate(octets);
        auto carried = reader_.read_smpp(octets, found.warnings);
        if (carried) {
            found.units = std::move(carried->units);
        } else {
            found.parts.fault = carried.error();
        }
    }

    static void examine_tpdu(byte_view octets, const reading_hints& hints, findings& found) {
        const reading how = guess_reading(octets, hints, found.warnings);
        found.format = to_string(how.format);
        found.way = how.way;
        found.parts = annotate(octets, how.way, {.format = how.format});
        const auto unit = parse(octets, how.way, {.format = how.format}, found.warnings);
        if (!unit) {
            found.parts.fault = unit.error();
            return;
        }
        found.units = {*unit};
        if (how.format == pdu_format::pdu) found.smsc = parse_smsc(octets).value();
    }

    void examine_user_data(findings& found) const {
        const segment* user_data = segment_of(found.units.front());
        if (user_data == nullptr) return;
        user_data->header().check(found.warnings);
        // A segment alone gives only the objects that it holds whole.
        const joined_message alone = join(found.units, joining_);
        for (std::size_t index = 0; index < alone.content.objects.size(); ++index) {
            const object& item = alone.content.objects[index];
            const auto format = drawing::format_of(item);
            if (!format || alone.carriers[index] == carrier::reused) continue;
            found.drawings.push_back({*format, item.position, drawing::annotate(item.data, *format, limits_)});
        }
    }

    pdu_reader reader_;
    join_options joining_;
    scene::limits limits_;
};

json::object findings_to_json(const findings& found) {
    json::object out;
    if (found.parts.fault) {
        json::object fault = to_json(*found.parts.fault);
        fault.emplace("offset", 0);  // a fault of the whole line has none of its own
        out["error"] = std::move(fault);
        return out;
    }
    if (found.units.empty()) out["type"] = "smpp";
    if (!found.units.empty()) add_tpdu(out, found.units.front());
    if (found.format == "smpp") {
        if (out["type"] == "deliver") out.erase("timestamp");  // SMPP has none
        if (found.units.size() > 1) out["text"] = join(found.units).content.text;
    }
    if (found.smsc && !found.smsc->empty()) out["smsc"] = to_string(*found.smsc);
    out["format"] = found.format;
    if (found.way) out["direction"] = to_string(*found.way);
    if (!found.warnings.empty()) out["warnings"] = to_json(found.warnings);
    out["fields"] = to_json(found.parts.fields);
    json::array drawings;
    for (const listed_drawing& picture : found.drawings) {
        drawings.emplace_back(drawing_to_json(to_string(picture.format), picture.parts)).as_object()["position"] =
            picture.position;
    }
    if (!drawings.empty()) out["drawings"] = std::move(drawings);
    return out;
}

std::string findings_to_text(const findings& found, byte_view octets, bool colored) {
    std::string heading = found.units.empty() ? "" : to_string(type_of(found.units.front())) + std::string(", ");
    heading += counted(octets.size(), "octet") + ", read as " + found.format;
    if (found.way) heading += std::string(", ") + to_string(*found.way);
    std::string text =
        styled(heading, bold, colored) + '\n' + listing_for_terminal(found.parts.fields, octets, false, colored);
    for (const auto& [format, position, parts] : found.drawings) {
        text += '\n' + styled(to_string(format) + (" drawing at position " + std::to_string(position)), bold, colored) +
                '\n';
        text += listing_for_terminal(parts.fields, {}, true, colored);
        if (parts.fault) text += "The drawing is malformed: " + printable(to_string(*parts.fault)) + '\n';
    }
    return text;
}

}  // namespace

exit_status run_inspect(const reading_arguments& arguments, const limits& bounds) {
    const inspector examiner(arguments, bounds);
    output_file out("-");
    json_lines lines(out);
    bool all_good = true;
    const char* separator = "";
    const auto on_entry = [&](const std::string& file, const modem::entry& entry) {
        const findings found = examiner.examine(entry);
        if (arguments.json) {
            lines.write(findings_to_json(found));
        } else {
            if (entry.octets)
                out.write(std::exchange(separator, "\n") + findings_to_text(found, *entry.octets, out.is_colored()));
            out.flush();
            report_warnings(place_of(file, entry), found.warnings);
        }
        if (found.parts.fault) report(place_of(file, entry), to_string(*found.parts.fault));
        all_good = all_good && !found.parts.fault;
    };
    const auto on_pause = [&] {
        out.flush();
        return true;
    };
    const bool all_read = read_pdus(arguments.inputs, bounds.max_line, {on_entry, on_pause});
    return all_read && all_good ? exit_status::done : exit_status::refused;
}

}  // namespace emskit::cli
