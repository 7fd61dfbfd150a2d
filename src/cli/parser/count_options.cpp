#include "cli/parser/subcommands.hpp"

namespace emskit::cli {

CLI::App* add_count(CLI::App& app, count_arguments& count) {
    CLI::App& command = *app.add_subcommand("count", "Say what a message will cost, and why");
    add_text_options(command, count.message.text);
    command.add_flag("--json", count.json, "Print a JSON object");
    add_attachment_options(command, count.message);
    return command.footer(R"(Examples:
  emskit count "It's 5 o'clock"
  emskit count --text-file note.txt --languages turkish --json)");
}

}  // namespace emskit::cli
