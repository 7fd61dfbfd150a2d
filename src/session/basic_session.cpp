#include "session/basic_session.hpp"

#include <algorithm>
#include <utility>

#include "core/byte_writer.hpp"
#include "core/sentence.hpp"

namespace emskit {

bool backoff::pause(steady_time now) noexcept {
    if (pausing()) return true;
    if (pauses_ >= options_.max_pauses) return false;
    std::chrono::milliseconds period = options_.first_pause;
    for (unsigned doubled = 0; doubled < pauses_ && period < options_.longest_pause; ++doubled) period *= 2;
    until_ = later(now, std::min(period, options_.longest_pause));
    ++pauses_;
    return true;
}

void backoff::advance(steady_time now) noexcept {
    if (now >= until_) until_ = steady_time::max();
}

steady_time later(steady_time from, std::chrono::milliseconds period) noexcept {
    const auto room = std::chrono::floor<std::chrono::milliseconds>(steady_time::max() - std::max(from, steady_time{}));
    return period < room ? from + period : steady_time::max();
}

std::string in_words(std::chrono::milliseconds period) {
    const auto seconds = std::chrono::floor<std::chrono::seconds>(period);
    return seconds == period ? sentence(seconds.count(), " s") : sentence(period.count(), " ms");
}

void basic_session::consume_output(std::size_t count) {
    output_.erase(output_.begin(), output_.begin() + static_cast<std::ptrdiff_t>(std::min(count, output_.size())));
}

std::vector<session::event> basic_session::take_events() {
    notices_ = 0;
    return std::exchange(events_, {});
}

void basic_session::put(byte_view octets) { append(output_, octets); }

void basic_session::warn(warning fault) {
    if (notices_ == warning_sink::capacity) return;
    ++notices_;
    emit(notice{std::move(fault)});
}

const char* to_string(submit_status status) noexcept {
    switch (status) {
        case submit_status::accepted: return "accepted";
        case submit_status::refused: return "refused";
        case submit_status::not_sent: return "not_sent";
        case submit_status::unknown: break;
    }
    return "unknown";
}

}  // namespace emskit
