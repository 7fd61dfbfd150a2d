#include <filesystem>
#include <system_error>

#include <emskit/reassembly/store.hpp>

namespace emskit {

result<store_location> parse_store_location(std::string_view text) {
    constexpr std::string_view sqlite_scheme = "sqlite:";
    if (text == "memory") return store_location{store_kind::memory};
    if (text.starts_with("redis:") || text.starts_with("rediss:")) {
        return store_location{store_kind::redis, std::string(text)};
    }
    // The text is not quoted, since a mistyped URL may hold a password.
    if (!text.starts_with(sqlite_scheme) || text == sqlite_scheme) {
        return error{errc::invalid_argument, "store", "it must be memory, sqlite:FILE or redis://HOST:PORT"};
    }
    const std::string path(text.substr(sqlite_scheme.size()));
    std::error_code unreadable;
    if (path.starts_with("//") && !path.starts_with("///") && !std::filesystem::exists(path, unreadable)) {
        const std::string name = path.substr(2);
        return error{errc::invalid_argument, "store",
                     "write sqlite:" + name + " for a path from the current folder, or sqlite:/" + name +
                         " for one from the root"};
    }
    return store_location{store_kind::sqlite, path};
}

}  // namespace emskit
