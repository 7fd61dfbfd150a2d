// Parses the command line, runs the subcommand, and turns its failure into an exit status.
#include <csignal>
#include <sstream>

#include "cli/files/files.hpp"
#include "cli/options/manual.hpp"
#include "cli/options/suggestions.hpp"
#include "cli/parser/subcommands.hpp"
#include "cli/terminal/report.hpp"

namespace emskit::cli {
namespace {

constexpr std::size_t help_column = 34;

/// CLI11's own form lists every option that each excludes, which buries the descriptions.
struct brief_formatter : CLI::Formatter {
    std::string make_option_opts(const CLI::Option* option) const override {
        return option->get_type_size() == 0 ? "" : " " + option->get_type_name();
    }
};

CLI::App* add_manual(CLI::App& app, std::string& kind) {
    CLI::App& command = *app.add_subcommand("manual", "Print the man page, or a shell's completion script");
    add_choice(command, "kind", kind, "What to print", {"man", "bash", "zsh", "fish"})->required();
    return command.footer(R"(Examples:
  emskit manual man | man -l -
  source <(emskit manual bash))");
}

command_help help_of(const CLI::App& app) {
    command_help help{.name = app.get_name(), .description = app.get_description(), .footer = app.get_footer()};
    for (const CLI::Option* option : app.get_options()) {
        option_help& entry = help.options.emplace_back();
        for (const std::string& name : option->get_lnames()) entry.names.push_back("--" + name);
        entry.description = option->get_description();
        if (option->get_items_expected_max() > 0) entry.placeholder = option->get_type_name();
        if (entry.placeholder.find('|') != std::string::npos)
            entry.choices = CLI::detail::split(entry.placeholder, '|');
    }
    for (const CLI::App* command : app.get_subcommands({})) help.commands.push_back(help_of(*command));
    return help;
}

exit_status print(std::string_view text) {
    write_whole("-", text);
    return exit_status::done;
}

/// The command line as CLI11 takes it, last word first. `help COMMAND` becomes `COMMAND --help`.
std::vector<std::string> words_to_parse(std::vector<std::string> words) {
    if (!words.empty() && words.front() == "help") {
        words.erase(words.begin());
        words.emplace_back("--help");
    }
    std::ranges::reverse(words);
    return words;
}

/// CLI11 stops parsing in the same way for a request for help as for a mistake.
exit_status help_or_advise(const CLI::App& app, const std::vector<std::string>& words, const CLI::ParseError& stopped) {
    if (const auto advice = advice_on(help_of(app), words)) throw usage_error(*advice);
    if (dynamic_cast<const CLI::Success*>(&stopped) == nullptr) throw usage_error(stopped.what());
    std::ostringstream help;
    app.exit(stopped, help);
    return print(help.str());
}

/// A subcommand that takes `--limit`.
struct subcommand {
    std::string name;
    std::function<CLI::App*()> declare;
    std::function<exit_status()> run;
};

/// Declaring every option takes longer than most runs do, so only those of the subcommand that is named are declared at
/// first. Help and advice need them all.
enum class declared { named_subcommand, all };

exit_status run(const std::vector<std::string>& words, declared wanted = declared::named_subcommand) {
    CLI::App app("Builds and reads SMS and EMS messages, drawings included.", "emskit");
    app.set_version_flag("--version", "emskit " EMSKIT_VERSION);
    app.require_subcommand(0, 1);
    app.formatter(std::make_shared<brief_formatter>());
    app.get_formatter()->column_width(help_column);
    app.footer(R"(Examples:
  emskit encode "Meet here" --to +447700900123 --attach map.svg > pdus.txt
  emskit decode pdus.txt --extract out/
  emskit encode --help

Exit status: 0 done, 1 some input refused or left incomplete, 2 wrong usage.)");

    encode_arguments encode;
    decode_arguments decode;
    send_arguments send;
    receive_arguments receive;
    reading_arguments inspect;
    count_arguments cost;
    convert_arguments convert{.output = "-"};
    vectors_arguments vectors;
    std::string manual_kind;
    limits bounds;
    const std::vector<subcommand> commands{
        {"encode", [&] { return add_encode(app, encode); }, [&] { return run_encode(encode, bounds); }},
        {"decode", [&] { return add_decode(app, decode); }, [&] { return run_decode(decode, bounds); }},
        {"send", [&] { return add_send(app, send); }, [&] { return run_send(send, bounds); }},
        {"receive", [&] { return add_receive(app, receive); }, [&] { return run_receive(receive, bounds); }},
        {"inspect", [&] { return add_inspect(app, inspect); }, [&] { return run_inspect(inspect, bounds); }},
        {"count", [&] { return add_count(app, cost); }, [&] { return run_count(cost, bounds); }},
        {"convert", [&] { return add_convert(app, convert); }, [&] { return run_convert(convert, bounds); }},
    };
    if (words.empty() || std::ranges::count(commands, words.front(), &subcommand::name) == 0) wanted = declared::all;
    std::vector<std::string> limit_settings;
    for (const subcommand& command : commands) {
        if (wanted != declared::all && command.name != words.front()) continue;
        add_repeatable(*command.declare(), "--limit", limit_settings, "NAME=SIZE",
                       "Change a limit that an error has named");
    }
    const CLI::App* vectors_command = add_vectors(app, vectors);
    const CLI::App* manual = add_manual(app, manual_kind);

    try {
        app.parse(words_to_parse(words));
    } catch (const CLI::ParseError& stopped) {
        return wanted == declared::all ? help_or_advise(app, words, stopped) : run(words, declared::all);
    }
    if (vectors_command->parsed()) return run_vectors(vectors);
    if (manual->parsed()) return print(write_manual(help_of(app), manual_kind, EMSKIT_VERSION));
    for (const std::string& setting : limit_settings) bounds.set(setting);
    for (const subcommand& command : commands) {
        if (std::ranges::count(app.get_subcommands(), command.name, &CLI::App::get_name) > 0) return command.run();
    }
    throw usage_error("name a command: encode, decode, send, receive, inspect, count, convert or vectors");
}

}  // namespace
}  // namespace emskit::cli

int main(int count, char** words) {
    using namespace emskit::cli;
    // A closed pipe or a file size limit is then an error like any other, and temporary files are cleared up.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    try {
        reserve_standard_descriptors();
        return static_cast<int>(run({words + std::min(count, 1), words + count}));
    } catch (const usage_error& wrong) {
        report("", std::string(wrong.what()) + " (see --help)");
        return static_cast<int>(exit_status::wrong_usage);
    } catch (const std::bad_alloc&) {
        report("", "out of memory");
    } catch (const std::exception& fault) {
        report("", fault.what());
    }
    return static_cast<int>(exit_status::refused);
}
