#include "cli/parser/subcommands.hpp"

namespace emskit::cli {

CLI::App* add_inspect(CLI::App& app, reading_arguments& inspect) {
    CLI::App& command = *app.add_subcommand("inspect", "Show every field of each PDU, with its offset and meaning");
    add_reading_options(command, inspect);
    return command.footer(R"(Examples:
  emskit inspect 0051070B915155214365F70000A70A0500032A0201C29B32
  emskit inspect --json --format tpdu --direction mt captured.txt)");
}

}  // namespace emskit::cli
