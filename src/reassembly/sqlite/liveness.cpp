#include "reassembly/sqlite/liveness.hpp"

#include <cerrno>
#include <system_error>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/sentence.hpp"
#include "reassembly/rules.hpp"

namespace emskit::sqlite {
namespace {

struct flock lock_on(std::int64_t taker, short type) {
    struct flock lock{};
    lock.l_type = type;
    lock.l_whence = SEEK_SET;
    lock.l_start = taker;
    lock.l_len = 1;
    return lock;
}

}  // namespace

liveness::~liveness() {
    if (file_ >= 0) ::close(file_);
}

result<void> liveness::announce(const std::string& path) {
    self_ = static_cast<std::int64_t>(reassembly::random_taker_id() / 4);
    file_ = ::open(path.c_str(), O_RDONLY | O_CREAT | O_CLOEXEC, DEFFILEMODE);
    // These locks belong to the open file, not the process, so two stores in one process see each other.
    auto lock = lock_on(self_, F_RDLCK);
    if (file_ >= 0 && ::fcntl(file_, F_OFD_SETLK, &lock) == 0) return {};
    return error{errc::invalid_argument, "SQLite store", sentence(path, ": ", std::system_category().message(errno))};
}

bool liveness::alive(std::int64_t taker) const noexcept {
    auto lock = lock_on(taker, F_WRLCK);
    return taker == self_ || ::fcntl(file_, F_OFD_GETLK, &lock) != 0 || lock.l_type != F_UNLCK;
}

}  // namespace emskit::sqlite
