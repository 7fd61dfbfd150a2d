#include "cli/files/files.hpp"

#include <array>
#include <cerrno>
#include <climits>
#include <cstdlib>
#include <cstring>
#include <utility>

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <emskit/core/bytes.hpp>
#include <emskit/text/charset.hpp>
#include <emskit/text/lines.hpp>

#include "cli/failure.hpp"

namespace emskit::cli {
namespace {

constexpr std::size_t chunk_size = 65536;
constexpr mode_t anyone_reads_and_writes = 0666;

[[noreturn]] void fail_with_errno(const std::string& name) { throw failure(name, std::strerror(errno)); }

/// Follows symbolic links, so that replacing a file leaves them in place.
std::string resolved(const std::string& path) {
    std::array<char, PATH_MAX> buffer{};
    return realpath(path.c_str(), buffer.data()) != nullptr ? buffer.data() : path;
}

/// A pipe or a terminal has no disk, and says so with EINVAL.
bool sync_to_disk(int descriptor) { return fsync(descriptor) == 0 || errno == EINVAL || errno == EROFS; }

/// A file's new name is safe only when its folder is.
void sync_folder_of(const std::string& path) {
    const std::string folder = path.substr(0, path.rfind('/') + 1) + '.';
    const int descriptor = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (descriptor < 0) return;  // One may write in a folder that one may not read.
    const int fault = sync_to_disk(descriptor) ? 0 : errno;
    ::close(descriptor);
    if (fault != 0) throw failure(folder, std::strerror(fault));
}

mode_t mode_of_new_files() {
    const mode_t mask = umask(0);
    umask(mask);
    return anyone_reads_and_writes & ~mask;
}

}  // namespace

input_file::input_file(const std::string& path)
    : name_(path == "-" ? "standard input" : path),
      descriptor_(path == "-" ? STDIN_FILENO : open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NOCTTY)) {
    if (descriptor_ < 0) fail_with_errno(name_);
}

input_file::~input_file() {
    if (descriptor_ != STDIN_FILENO) ::close(descriptor_);
}

bool input_file::ready(int milliseconds) const {
    pollfd wanted{.fd = descriptor_, .events = POLLIN};
    return poll(&wanted, 1, milliseconds) > 0;
}

std::string_view input_file::read(std::span<char> buffer) {
    for (;;) {
        const ssize_t count = ::read(descriptor_, buffer.data(), buffer.size());
        if (count >= 0) return {buffer.data(), static_cast<std::size_t>(count)};
        if (errno != EINTR && !(errno == EAGAIN && ready(-1))) fail_with_errno(name_);
    }
}

std::string read_whole(const std::string& path, std::size_t max_input_bytes) {
    input_file file(path);
    std::string contents;
    std::array<char, chunk_size> buffer{};
    for (std::string_view chunk; !(chunk = file.read(buffer)).empty();) {
        contents += chunk;
        if (contents.size() > max_input_bytes) {
            throw failure(file.name(), "max_input_bytes: the file has more than " + std::to_string(max_input_bytes) +
                                           " bytes; --limit can allow more");
        }
    }
    return contents;
}

std::string read_text(const std::string& path, const std::optional<std::string>& charset, std::size_t max_input_bytes) {
    std::string contents = read_whole(path, max_input_bytes);
    const detected_encoding found = detect_encoding(contents);
    contents.erase(0, found.mark_size);
    const std::string_view encoding = charset && found.mark_size == 0 ? *charset : found.charset;
    if (!encoding.empty()) return need(from_charset(as_bytes(contents), encoding), path);
    if (const auto valid = validate_utf8(contents); !valid) {
        throw failure(path, "byte " + std::to_string(valid.error().offset.value_or(0)) +
                                " is not UTF-8: name the file's encoding, as in --charset windows-1252");
    }
    return contents;
}

output_file::output_file(const std::string& path, existing old) : name_(path == "-" ? "standard output" : path) {
    struct stat found{};
    const bool exists = path != "-" && old == existing::replaced && stat(path.c_str(), &found) == 0;
    if (path == "-") {
        descriptor_ = STDOUT_FILENO;
    } else if (exists && !S_ISREG(found.st_mode)) {
        descriptor_ = open(path.c_str(), O_WRONLY | O_CLOEXEC | O_NOCTTY);
    } else {
        target_ = exists ? resolved(path) : path;
        std::string pattern = target_.substr(0, target_.rfind('/') + 1) + ".emskit-XXXXXX";
        descriptor_ = mkostemp(pattern.data(), O_CLOEXEC);
        if (descriptor_ >= 0) {
            temporary_ = std::move(pattern);
            fchmod(descriptor_, exists ? found.st_mode : mode_of_new_files());
        }
    }
    if (descriptor_ < 0) fail_with_errno(name_);
}

output_file::~output_file() {
    if (descriptor_ > STDERR_FILENO) ::close(descriptor_);
    if (!temporary_.empty()) unlink(temporary_.c_str());
}

void output_file::write(std::string_view text) {
    pending_ += text;
    if (pending_.size() >= chunk_size) flush();
}

void output_file::flush() {
    for (std::string_view rest = pending_; !rest.empty();) {
        const ssize_t count = ::write(descriptor_, rest.data(), rest.size());
        if (count >= 0) {
            rest.remove_prefix(static_cast<std::size_t>(count));
        } else if (pollfd wanted{.fd = descriptor_, .events = POLLOUT}; errno == EAGAIN) {
            poll(&wanted, 1, -1);
        } else if (errno != EINTR) {
            fail_with_errno(name_);
        }
    }
    pending_.clear();
}

void output_file::close() {
    flush();
    if (syncing_ && !temporary_.empty() && descriptor_ >= 0 && !sync_to_disk(descriptor_)) fail_with_errno(name_);
    if (descriptor_ > STDERR_FILENO && ::close(std::exchange(descriptor_, -1)) != 0) fail_with_errno(name_);
}

void output_file::commit() {
    close();
    if (temporary_.empty()) return;
    if (rename(temporary_.c_str(), target_.c_str()) != 0) fail_with_errno(name_);
    temporary_.clear();
    if (syncing_) sync_folder_of(target_);
}

bool output_file::commit_as_new(const std::string& path) {
    close();
    // Creating the name claims it against other processes, on file systems with no hard links too.
    const int claim = open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, anyone_reads_and_writes);
    if (claim < 0 && errno == EEXIST) return false;
    if (claim < 0) fail_with_errno(path);
    ::close(claim);
    target_ = path;
    commit();
    return true;
}

bool output_file::is_terminal() const { return isatty(descriptor_) != 0; }

bool output_file::is_colored() const {
    const char* refusal = std::getenv("NO_COLOR");
    const char* kind = std::getenv("TERM");
    return is_terminal() && (refusal == nullptr || *refusal == 0) &&
           (kind == nullptr || std::strcmp(kind, "dumb") != 0);
}

void write_whole(const std::string& path, std::string_view contents) {
    output_file file(path);
    file.write(contents);
    file.commit();
}

void sync_standard_output() {
    if (!sync_to_disk(STDOUT_FILENO)) fail_with_errno("standard output");
}

void reserve_standard_descriptors() {
    for (int number = STDIN_FILENO; number <= STDERR_FILENO; ++number) {
        if (fcntl(number, F_GETFD) != -1) continue;
        // It takes the lowest free number, and is opened for the direction that the stream does not use.
        if (open("/dev/null", number == STDIN_FILENO ? O_WRONLY : O_RDONLY) < 0) fail_with_errno("/dev/null");
    }
}

}  // namespace emskit::cli
