#include "cli/parser/subcommands.hpp"

namespace emskit::cli {

CLI::App* add_vectors(CLI::App& app, vectors_arguments& vectors) {
    CLI::App& command = *app.add_subcommand("vectors", "Write valid and broken messages for testing another parser");
    command.add_option("output", vectors.output, "A file, or - for standard output (the default)")->type_name("FILE");
    command.add_option("--seed", vectors.seed, "Chooses the texts and pixels; 1 by default")->type_name("N");
    add_choice(command, "--direction", vectors.direction, "DELIVERs for a handset (mt), or SUBMITs (mo)", {"mt", "mo"});
    add_choice(command, "--format", vectors.format, "pdu has the SMSC field, and tpdu does not", {"pdu", "tpdu"});
    return command.footer(R"(Examples:
  emskit vectors vectors.jsonl
  emskit vectors --seed 7 --direction mo --format tpdu)");
}

}  // namespace emskit::cli
