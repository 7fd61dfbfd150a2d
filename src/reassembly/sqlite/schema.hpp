#pragma once

#include <emskit/reassembly/sqlite_store.hpp>

#include "reassembly/sqlite/database.hpp"

namespace emskit::sqlite {

/// Creates the tables in an empty database, or converts a store of an older format, and gives the store's hash seed.
/// Writes nothing to any other database.
result<std::uint64_t> set_up(database& file, const sqlite_options& options);

/// Refuses a store of another format. A newer release may convert a file while this one has it open.
void check_version(database& file);

}  // namespace emskit::sqlite
