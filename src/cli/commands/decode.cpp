#include "cli/commands/decode.hpp"

#include "cli/files/pdu_stream.hpp"
#include "cli/files/pipeline.hpp"
#include "cli/files/stores.hpp"
#include "cli/options/arguments.hpp"
#include "cli/signals.hpp"
#include "cli/terminal/report.hpp"

namespace emskit::cli {

exit_status run_decode(const decode_arguments& arguments, const limits& bounds) {
    const scan_options options = scan_options_of(arguments.reading, bounds);
    if (options.format == input_format::udh)
        throw usage_error("--format", "a header alone holds no message: use inspect");
    if (arguments.ca_file && !store_has_tls(arguments))
        throw usage_error("--ca-file", "it is only for a rediss:// store");
    stop_on_signals();
    message_pipeline pipeline(arguments, bounds);
    bool all_good = true;
    const auto on_finding = [&](const std::string& file, finding& found) {
        if (found.fault) {
            report(location_of(file, found), to_string(*found.fault));
            all_good = false;
        } else if (found.carried.units.empty()) {
            report_warnings(location_of(file, found), found.warnings);
        }
        std::string& scope = found.carried.scope;
        if (!arguments.scope.empty()) {
            const bool has_own_scope = found.format == input_format::smpp || !scope.empty();
            scope = arguments.scope + (has_own_scope ? "/" : "") + scope;
        }
        for (tpdu& unit : found.carried.units) pipeline.add(std::move(unit), scope, found.warnings);
    };
    // Leaves nothing that has been read unstored, and nothing that is due unprinted.
    const auto on_pause = [&] {
        pipeline.collect();
        return !stop_was_asked();
    };
    pipeline.collect();
    const bool all_read = read_pdus(arguments.reading.inputs, options,
                                    {.on_finding = on_finding, .on_pause = on_pause, .wants_messages = true});
    return pipeline.finish(!stop_was_asked()) && all_good && all_read ? exit_status::done : exit_status::refused;
}

}  // namespace emskit::cli
