#include "json/findings.hpp"

#include <emskit/core/hex.hpp>
#include <emskit/transport/rp.hpp>

#include "json/write_message.hpp"

namespace emskit::json_codec {
namespace {

/// What a wrapper says beside its TPDU, or in place of one.
void add_wrapper(json::object& out, const finding& found) {
    if (found.format == input_format::rp) {
        const auto relayed = rp::read(found.octets);
        if (!relayed) return;
        json::object& relay = out["rp"].emplace_object();
        relay["type"] = to_string(relayed->type);
        relay["reference"] = relayed->reference;
        if (relayed->type == rp::message_type::error) relay["cause"] = static_cast<int>(relayed->cause);
    } else if (found.format == input_format::udh) {
        json::array& elements = out["udh"].emplace_array();
        for (const element raw : header_view(byte_view(found.octets).first(found.octets.front() + std::size_t{1}))) {
            elements.push_back(json::object{{"iei", static_cast<int>(raw.id)}, {"data", to_hex(raw.data)}});
        }
    }
}

}  // namespace

inspection inspect(finding found, const inspect_options& options) {
    inspection seen{.parts = annotate(found, options.dialect)};
    const std::vector<tpdu>& units = found.carried.units;
    if (const segment* const user_data = units.size() == 1 ? segment_of(units.front()) : nullptr) {
        user_data->header().check(found.warnings);
        // A segment alone gives only the objects that it holds whole.
        const joined_message alone = join(units, options.joining);
        for (std::size_t index = 0; options.list_drawing && index < alone.content.objects.size(); ++index) {
            if (alone.carriers[index] == carrier::reused) continue;
            if (auto listed = options.list_drawing(alone.content.objects[index]))
                seen.drawings.push_back(std::move(*listed));
        }
    }
    seen.found = std::move(found);
    return seen;
}

json::object inspection_to_json(const inspection& seen) {
    const finding& found = seen.found;
    json::object out;
    if (found.fault) {
        json::object fault = to_json(*found.fault);
        fault.emplace("offset", 0);  // a fault of the whole line has none of its own
        out["error"] = std::move(fault);
        return out;
    }
    const char* const format = to_string(found.format.value_or(input_format::pdu));
    const std::vector<tpdu>& units = found.carried.units;
    if (units.empty()) {
        out["type"] = format;
    } else {
        add_tpdu(out, units.front());
        // The default time stamp stands for none, in the forms that may lack one.
        const timestamp* const time = timestamp_of(units.front());
        const bool may_lack_time = found.format == input_format::smpp || found.format == input_format::text;
        if (may_lack_time && time != nullptr && *time == timestamp{}) out.erase("timestamp");
    }
    if (units.size() > 1) {
        const message whole = join(units).content;
        out[whole.data ? "data" : "text"] = whole.data ? to_hex(*whole.data) : whole.text;
    }
    if (const address center = service_center_of(found); !center.empty()) out["smsc"] = to_string(center);
    add_wrapper(out, found);
    out["format"] = format;
    if (found.way) out["direction"] = to_string(*found.way);
    if (!found.warnings.empty()) out["warnings"] = to_json(found.warnings);
    out["fields"] = to_json(seen.parts.fields);
    json::array drawings;
    for (const listed_drawing& picture : seen.drawings) {
        drawings.emplace_back(drawing_to_json(picture.format, picture.parts)).as_object()["position"] =
            picture.position;
    }
    if (!drawings.empty()) out["drawings"] = std::move(drawings);
    return out;
}

}  // namespace emskit::json_codec
