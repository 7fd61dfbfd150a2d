// In libemskit-sqlite.
#pragma once

#include <memory>
#include <string>

#include <emskit/reassembly/store.hpp>

namespace emskit {

/// Settings of `open_sqlite_store`.
struct sqlite_options {
    reassembly_limits limits;
    durability_options durability;
    /// Waits for the disk in every call. Without it the store survives any crash of a process, but a power cut may
    /// lose the last calls.
    bool sync = true;
};

/// Opens or creates a store in a file on a local disk, which the processes of one machine may share. Fails with
/// `errc::incompatible`, leaving the file as it is, if it holds a newer format or something else; with
/// `errc::invalid_argument` if it cannot be opened; with `errc::unavailable` if it stays locked.
///
///     emskit::durable_reassembler inbox(emskit::open_sqlite_store("pending.db").value());
EMSKIT_API result<std::unique_ptr<store>> open_sqlite_store(const std::string& path,
                                                            const sqlite_options& options = {});

}  // namespace emskit
