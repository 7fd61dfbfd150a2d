#include "cli/parser/subcommands.hpp"

namespace emskit::cli {

CLI::App* add_vectors(CLI::App& app, vectors_arguments& vectors) {
    CLI::App& command = *app.add_subcommand("vectors", "Write valid and broken messages for testing another parser");
    command.add_option("output", vectors.output, "A file, or - for standard output (the default)")->type_name("FILE");
    command.add_option("--corpus", vectors.corpus, "Write a fuzzer's seeds and dictionary in this folder")
        ->type_name("DIR");
    command.add_option("--seed", vectors.seed, "Chooses the texts and pixels; 1 by default")->type_name("N");
    add_choice(command, "--direction", vectors.direction, "DELIVERs for a handset (mt), or SUBMITs (mo)", {"mt", "mo"});
    add_choice(
        command, "--format", vectors.format,
        "pdu has the SMSC field, and tpdu does not; udh is the header alone; segments is all of a message's TPDUs",
        {"pdu", "tpdu", "udh", "segments"});
    return command.footer(R"(Examples:
  emskit vectors vectors.jsonl
  emskit vectors --seed 7 --direction mo --format tpdu
  emskit vectors --corpus seeds --format udh)");
}

}  // namespace emskit::cli
