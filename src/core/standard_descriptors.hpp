// A process may be started with standard input, output or error closed. The next file or socket that it opened would
// then take that number, and whatever the program printed would be written to it.
#pragma once

#include <array>
#include <mutex>

#include <fcntl.h>
#include <unistd.h>

namespace emskit {

/// While one of these lives, no new descriptor can be 0, 1 or 2. Those that are closed are filled with placeholders
/// that can be neither read nor written, and that are closed again when the last guard goes.
class standard_descriptor_guard {
public:
    standard_descriptor_guard() {
        const std::scoped_lock lock(mutex_);
        ++guards_;
        for (int number = STDIN_FILENO; number <= STDERR_FILENO; ++number) {
            if (::fcntl(number, F_GETFD) != -1) continue;
            const int placeholder = ::open("/", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
            if (placeholder > STDERR_FILENO) {
                ::close(placeholder);  // Another thread has just taken the number.
            } else if (placeholder >= 0) {
                filled_[static_cast<std::size_t>(placeholder)] = true;
            }
        }
    }

    standard_descriptor_guard(const standard_descriptor_guard&) = delete;
    standard_descriptor_guard& operator=(const standard_descriptor_guard&) = delete;

    ~standard_descriptor_guard() {
        const std::scoped_lock lock(mutex_);
        if (--guards_ > 0) return;
        for (std::size_t number = 0; number < filled_.size(); ++number) {
            if (filled_[number]) ::close(static_cast<int>(number));
        }
        filled_ = {};
    }

private:
    static inline std::mutex mutex_;
    static inline unsigned guards_ = 0;
    static inline std::array<bool, STDERR_FILENO + 1> filled_{};
};

}  // namespace emskit
