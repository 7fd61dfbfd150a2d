// Each function declares a subcommand and its options, which parsing then stores in the given struct.
#pragma once

#include "cli/commands/convert.hpp"
#include "cli/commands/count.hpp"
#include "cli/commands/decode.hpp"
#include "cli/commands/encode.hpp"
#include "cli/commands/inspect.hpp"
#include "cli/commands/receive.hpp"
#include "cli/commands/send.hpp"
#include "cli/commands/vectors.hpp"
#include "cli/parser/shared_options.hpp"

namespace emskit::cli {

CLI::App* add_encode(CLI::App& app, encode_arguments& encode);
CLI::App* add_decode(CLI::App& app, decode_arguments& decode);
CLI::App* add_send(CLI::App& app, send_arguments& send);
CLI::App* add_receive(CLI::App& app, receive_arguments& receive);
CLI::App* add_inspect(CLI::App& app, reading_arguments& inspect);
CLI::App* add_count(CLI::App& app, count_arguments& count);
CLI::App* add_convert(CLI::App& app, convert_arguments& convert);
CLI::App* add_vectors(CLI::App& app, vectors_arguments& vectors);

/// Those that `encode` and `count` share.
void add_attachment_options(CLI::App& command, encode_arguments& encode);

/// The options that `receive` shares with `decode`.
void add_pipeline_options(CLI::App& command, decode_arguments& decode);

void add_ca_file(CLI::App& command, typed& path);

}  // namespace emskit::cli
