#include "cli/parser/subcommands.hpp"

namespace emskit::cli {

void add_ca_file(CLI::App& command, typed& path) {
    add_value(command, "--ca-file", path, "FILE", "The certificates that TLS trusts, in place of the system's");
}

void add_pipeline_options(CLI::App& command, decode_arguments& decode) {
    add_value(command, "--extract", decode.extract, "FOLDER", "Write each object as a file that opens");
    add_value(command, "--html", decode.html, "FILE", "Write a page that shows the messages as a phone would");
    command.add_option("--store", decode.store, "Where segments wait: memory, sqlite:FILE or redis[s]://HOST:PORT")
        ->type_name("STORE");
    add_value(command, "--store-prefix", decode.store_prefix, "NAME",
              "Begins the name of every Redis key, in place of emskit");
    command.add_option("--scope", decode.scope, "Keeps these segments apart from others in the store")
        ->type_name("NAME");
    add_value(command, "--max-memory", decode.max_memory, "SIZE",
              "The most that waiting segments may take, such as 64M");
    add_value(command, "--max-age", decode.max_age, "TIME", "How long a message may wait for a segment, such as 30m");
    add_value(command, "--max-per-sender", decode.max_per_sender, "N", "The most unfinished messages from one sender");
    add_ca_file(command, decode.ca_file);
}

CLI::App* add_decode(CLI::App& app, decode_arguments& decode) {
    CLI::App& command = *app.add_subcommand("decode", "Reassemble PDUs, and print each message when it is whole");
    add_reading_options(command, decode.reading);
    add_pipeline_options(command, decode);
    return command.footer(R"(Examples:
  emskit decode inbox.txt --extract out/
  modem-log | emskit decode --json --store sqlite:pending.db)");
}

}  // namespace emskit::cli
