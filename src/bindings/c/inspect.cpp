#include <emskit/core/hex.hpp>
#include <emskit/drawing/convert.hpp>

#include "bindings/c/handles.hpp"
#include "bindings/c/settings.hpp"
#include "json/findings.hpp"

namespace emskit::bindings {
namespace {

std::optional<json_codec::listed_drawing> list_drawing(const object& item) {
    const auto format = drawing::format_of(item);
    if (!format) return {};
    return json_codec::listed_drawing{to_string(*format), item.position, drawing::annotate(item.data, *format)};
}

/// A caller has no other way to get the octets, or the fields that come before a fault.
std::string inspection_line(const json_codec::inspection& seen) {
    boost::json::object out = json_codec::inspection_to_json(seen);
    out["octets"] = to_hex(seen.found.octets);
    if (!out.contains("fields")) out["fields"] = json_codec::to_json(seen.parts.fields);
    return json_codec::one_line(out);
}

}  // namespace
}  // namespace emskit::bindings

using namespace emskit;
using namespace emskit::bindings;

emskit_result* emskit_inspect(const char* text, size_t size, const char* settings) {
    return guarded([&](call& job) {
        settings_object keys(settings);
        scan_options scanning;
        read_scan_options(keys.fields(), scanning);
        const json_codec::inspect_options options{scanning.dialect, read_join_options(keys.fields()), list_drawing};
        keys.refuse_others();
        for (finding& found : scan(as_text(octets_at(text, size)), scanning)) {
            job.add(inspection_line(json_codec::inspect(std::move(found), options)), json_type);
        }
    });
}
