#include "cli/commands/vectors.hpp"

#include <array>
#include <filesystem>
#include <limits>

#include <emskit/core/hex.hpp>

#include "cli/json/message_to_json.hpp"
#include "cli/options/values.hpp"
#include "fuzz/vectors/vector_set.hpp"

namespace emskit::cli {
namespace {

/// In the order of `fuzz::reaction`.
constexpr std::array reaction_sentences{
    "Shows the message",
    "Passes over that element, and reads the rest of the header and the text",
    "Ignores the whole header, and shows the text that starts where TP-UDHL says",
    "Leaves out that object, and shows the rest",
    "Shows the message, with the faulty value read as described",
    "Refuses the TPDU, and reads nothing past its end",
};

fuzz::input_kind input_kind_named(std::string_view name) {
    if (name == "udh") return fuzz::input_kind::udh;
    if (name == "segments") return fuzz::input_kind::segments;
    return name == "tpdu" ? fuzz::input_kind::tpdu : fuzz::input_kind::pdu;
}

json::object vector_to_json(const fuzz::test_vector& each, const std::vector<bytes>& inputs,
                            const vectors_arguments& arguments) {
    json::object out{{"name", each.name},
                     {"valid", each.rule.action == fuzz::reaction::accept},
                     {"description", each.description},
                     {"clause", each.rule.citation()},
                     {"basis", name_of(each.rule.source)},
                     {"action", name_of(each.rule.action)},
                     {"receiver", reaction_sentences.at(static_cast<std::size_t>(each.rule.action))},
                     {"direction", arguments.direction},
                     {"format", arguments.format}};
    json::array& pdus = out["pdus"].emplace_array();
    for (const bytes& input : inputs) pdus.emplace_back(to_hex(input));
    if (each.shown) out["expect"] = content_to_json(*each.shown);
    return out;
}

void write_vectors_as_json(const std::vector<fuzz::test_vector>& vectors, const vectors_arguments& arguments) {
    output_file out(arguments.output.value_or("-"));
    json_lines lines(out);
    for (const fuzz::test_vector& each : vectors) {
        const std::vector<bytes> inputs = each.inputs(input_kind_named(arguments.format));
        if (!inputs.empty()) lines.write(vector_to_json(each, inputs, arguments));
    }
    out.commit();
}

void write_corpus(const std::vector<fuzz::test_vector>& vectors, fuzz::input_kind kind,
                  const std::filesystem::path& folder) {
    for (const char* const inner : {"valid", "broken"}) {
        std::error_code fault;
        std::filesystem::create_directories(folder / inner, fault);
        if (fault) throw failure(folder.string(), "cannot make the folder: " + fault.message());
    }
    for (const fuzz::test_vector& each : vectors) {
        const std::string path = folder / (each.rule.action == fuzz::reaction::accept ? "valid" : "broken") / each.name;
        const std::vector<bytes> inputs = each.inputs(kind);
        for (std::size_t index = 0; index < inputs.size(); ++index) {
            write_whole(inputs.size() == 1 ? path : path + '.' + std::to_string(index + 1), as_text(inputs[index]));
        }
    }
    write_whole(folder / "emskit.dict", fuzz::make_dictionary());
}

}  // namespace

exit_status run_vectors(const vectors_arguments& arguments) {
    const auto seed =
        static_cast<std::uint32_t>(parse_number(arguments.seed, std::numeric_limits<std::uint32_t>::max(), "--seed"));
    if (arguments.corpus && arguments.corpus->empty()) throw usage_error("--corpus", "name a folder");
    const auto vectors = fuzz::make_vectors(seed, arguments.direction == "mo" ? direction::mo : direction::mt);
    if (arguments.corpus) write_corpus(vectors, input_kind_named(arguments.format), *arguments.corpus);
    if (arguments.output || !arguments.corpus) write_vectors_as_json(vectors, arguments);
    return exit_status::done;
}

}  // namespace emskit::cli
