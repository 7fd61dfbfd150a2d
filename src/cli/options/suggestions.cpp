// Suggests the nearest name by the Damerau-Levenshtein distance, in its restricted form (optimal string alignment).
#include "cli/options/suggestions.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

#include "cli/options/values.hpp"

namespace emskit::cli {
namespace {

/// The fewest insertions, deletions, changes and swaps of neighbours that turn one word into the other.
std::size_t edit_distance(std::string_view from, std::string_view to) {
    std::vector<std::size_t> before(to.size() + 1), above(to.size() + 1), row(to.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (std::size_t i = 1; i <= from.size(); ++i) {
        before.swap(above);
        above.swap(row);
        row[0] = i;
        for (std::size_t j = 1; j <= to.size(); ++j) {
            row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                row[j] = std::min(row[j], before[j - 2] + 1);
        }
    }
    return row.back();
}

/// "; did you mean NAME?", or nothing if no name is near. A name that the word begins or extends counts as near.
std::string suggestion_for(const std::string& word, std::span<const std::string> names) {
    constexpr std::size_t letters_for_each_slip = 3, longest_name = 64;
    const auto without_dashes = [](std::string_view name) {
        return name.substr(std::min(name.find_first_not_of('-'), name.size()));
    };
    const std::string lowered = lower_case(word.substr(0, longest_name));
    const std::string_view typed = without_dashes(lowered);
    const std::size_t most_slips = std::max<std::size_t>(1, typed.size() / letters_for_each_slip);
    const std::string* nearest = nullptr;
    std::size_t least = most_slips + 2;
    for (const std::string& name : names) {
        const std::string_view bare = without_dashes(name);
        const bool shares_start = std::min(typed.size(), bare.size()) >= letters_for_each_slip &&
                                  (bare.starts_with(typed) || typed.starts_with(bare));
        std::size_t distance = edit_distance(typed, bare);
        if (distance > most_slips) distance = most_slips + (shares_start ? 1 : 2);
        if (distance < least) {
            least = distance;
            nearest = &name;
        }
    }
    return nearest == nullptr ? "" : "; did you mean " + *nearest + '?';
}

const option_help* find_option(const command_help& command, const std::string& name) {
    const auto found = std::ranges::find_if(
        command.options, [&](const option_help& each) { return std::ranges::count(each.names, name) != 0; });
    return found == command.options.end() ? nullptr : &*found;
}

std::string advice_on_unknown(const command_help& program, const command_help& command, const std::string& name) {
    std::vector<std::string> names;
    for (const option_help& option : command.options)
        names.insert(names.end(), option.names.begin(), option.names.end());
    const std::string complaint = command.name + " has no option " + name;
    if (const std::string suggestion = suggestion_for(name, names); !suggestion.empty()) return complaint + suggestion;
    const auto other = std::ranges::find_if(
        program.commands, [&](const command_help& each) { return find_option(each, name) != nullptr; });
    return other == program.commands.end() ? complaint : complaint + "; " + other->name + " has";
}

std::optional<std::string> advice_on_options(const command_help& program, const command_help& command,
                                             std::span<const std::string> words) {
    for (std::size_t at = 0; at < words.size() && words[at] != "--"; ++at) {
        const std::string& word = words[at];
        // One dash before a long name is a common slip, whereas a negative number and -h are none.
        if (word.size() <= 2 || word[0] != '-' || (word[1] >= '0' && word[1] <= '9')) continue;
        const std::size_t equals = word.find('=');
        const std::string name = word.substr(0, equals);
        const option_help* const option = find_option(command, name);
        if (option == nullptr) return advice_on_unknown(program, command, name);
        if (option->placeholder.empty() || (equals == std::string::npos && ++at == words.size())) continue;
        const std::string value = equals == std::string::npos ? words[at] : word.substr(equals + 1);
        if (option->choices.empty() || std::ranges::count(option->choices, lower_case(value)) != 0) continue;
        if (const std::string suggestion = suggestion_for(value, option->choices); !suggestion.empty()) {
            return (name + " takes ").append(option->placeholder).append(", and not ").append(value).append(suggestion);
        }
    }
    return {};
}

}  // namespace

std::optional<std::string> advice_on(const command_help& program, std::span<const std::string> words) {
    if (!words.empty() && words.front() == "help") words = words.subspan(1);
    if (words.empty()) return {};
    if (words.front().starts_with('-')) return advice_on_options(program, program, words.first(1));
    const auto command = std::ranges::find(program.commands, words.front(), &command_help::name);
    if (command != program.commands.end()) return advice_on_options(program, *command, words.subspan(1));
    std::vector<std::string> names{"help"};
    for (const command_help& each : program.commands) names.push_back(each.name);
    return "there is no command " + words.front() + suggestion_for(words.front(), names);
}

}  // namespace emskit::cli
