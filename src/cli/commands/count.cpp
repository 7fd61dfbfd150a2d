#include "cli/commands/count.hpp"

#include <emskit/core/hex.hpp>
#include <emskit/text/charset.hpp>

#include "cli/json/message_to_json.hpp"
#include "cli/options/arguments.hpp"
#include "cli/options/values.hpp"
#include "cli/terminal/report.hpp"

namespace emskit::cli {
namespace {

/// "U+2019": invisible characters are a common cause of UCS-2.
std::string code_point_name(std::string_view character) {
    std::string digits = to_hex(to_charset(character, "UTF-32BE").value());
    return "U+" + digits.erase(0, std::min<std::size_t>(digits.find_first_not_of('0'), 4));
}

std::string cost_to_text(const message_cost& cost, std::size_t characters) {
    const bool is_ucs2 = cost.alphabet == alphabet::ucs2;
    const char* unit = is_ucs2 ? "16-bit unit" : "septet";
    std::string text = counted(cost.segments, "segment") + ", " + to_string(cost.alphabet) + ": " +
                       counted(characters, "character") + " in " + counted(cost.units, unit) + ", " +
                       std::to_string(cost.remaining) + " remaining\n";
    for (const language table : cost.languages) text += "Uses a " + std::string(to_string(table)) + " table\n";
    if (is_ucs2) {
        text += "UCS-2 is forced by:";
        for (const std::string& character : cost.ucs2_characters) {
            text += " " + printable(character) + " (" + code_point_name(character) + ")";
        }
        text += '\n';
    }
    for (const substitution& change : cost.changes)
        text += "Transliterated " + printable(describe_change(change)) + '\n';
    return text;
}

}  // namespace

exit_status run_count(const count_arguments& arguments, const limits& bounds) {
    const encode_arguments& given = arguments.message;
    if (!given.text.text && !given.text.file && given.attachments.empty()) {
        throw usage_error("count needs a text, --text-file or --attach");
    }
    const auto [content, options] = message_to_send(given, bounds);
    const message_cost cost = need(count(content, options), "the message");
    output_file out("-");
    if (arguments.json) {
        json_lines(out).write(cost_to_json(cost, content.length()));
    } else {
        out.write(cost_to_text(cost, content.length()));
    }
    out.commit();
    return exit_status::done;
}

}  // namespace emskit::cli
