#include <array>
#include <limits>

#include <emskit/core/hex.hpp>

#include "cli/commands/vectors.hpp"
#include "cli/commands/vectors/vector_set.hpp"
#include "cli/json/message_to_json.hpp"
#include "cli/options/values.hpp"

namespace emskit::cli {
namespace {

struct reaction_words {
    const char* name;
    const char* sentence;
};

/// In the order of `reaction`.
constexpr auto reactions = std::to_array<reaction_words>({
    {"accept", "Shows the message"},
    {"skip-element", "Passes over that element, and reads the rest of the header and the text"},
    {"ignore-header", "Ignores the whole header, and shows the text that starts where TP-UDHL says"},
    {"discard-object", "Leaves out that object, and shows the rest"},
    {"adjust", "Shows the message, with the faulty value read as described"},
    {"refuse", "Refuses the TPDU, and reads nothing past its end"},
});

json::object vector_to_json(const test_vector& each, const vectors_arguments& arguments) {
    const auto& [clause, action, source] = each.rule;
    const reaction_words& words = reactions.at(static_cast<std::size_t>(action));
    json::object out{{"name", each.name},
                     {"valid", action == reaction::accept},
                     {"description", each.description},
                     {"clause", clause.starts_with("TS") ? clause : "TS 23.040 " + clause},
                     {"basis", source == basis::standard ? "standard" : "ruling"},
                     {"action", words.name},
                     {"receiver", words.sentence},
                     {"direction", arguments.direction},
                     {"format", arguments.format}};
    json::array& pdus = out["pdus"].emplace_array();
    const std::string no_smsc = arguments.format == "pdu" ? "00" : "";
    for (const bytes& unit : each.tpdus) pdus.emplace_back(no_smsc + to_hex(unit));
    if (each.shown) out["expect"] = content_to_json(*each.shown);
    return out;
}

}  // namespace

exit_status run_vectors(const vectors_arguments& arguments) {
    const auto seed =
        static_cast<std::uint32_t>(parse_number(arguments.seed, std::numeric_limits<std::uint32_t>::max(), "--seed"));
    vector_set set(seed, arguments.direction == "mo" ? direction::mo : direction::mt);
    add_valid_vectors(set);
    add_broken_vectors(set);

    output_file out(arguments.output);
    json_lines lines(out);
    for (const test_vector& each : set.all()) lines.write(vector_to_json(each, arguments));
    out.commit();
    return exit_status::done;
}

}  // namespace emskit::cli
