// Each function declares a subcommand and its options, which parsing then stores in the given struct.
#pragma once

#include "cli/commands/convert.hpp"
#include "cli/commands/count.hpp"
#include "cli/commands/decode.hpp"
#include "cli/commands/encode.hpp"
#include "cli/commands/inspect.hpp"
#include "cli/commands/vectors.hpp"
#include "cli/parser/shared_options.hpp"

namespace emskit::cli {

CLI::App* add_encode(CLI::App& app, encode_arguments& encode);
CLI::App* add_decode(CLI::App& app, decode_arguments& decode);
CLI::App* add_inspect(CLI::App& app, reading_arguments& inspect);
CLI::App* add_count(CLI::App& app, count_arguments& count);
CLI::App* add_convert(CLI::App& app, convert_arguments& convert);
CLI::App* add_vectors(CLI::App& app, vectors_arguments& vectors);

/// Those that `encode` and `count` share.
void add_attachment_options(CLI::App& command, encode_arguments& encode);

}  // namespace emskit::cli
