#pragma once

#include <array>
#include <vector>

#include "reassembly/parts.hpp"

namespace emskit::bench {

/// An endless stream of full segments of three-part messages that keeps about so many messages pending. Each pass gives
/// every message its next segment, in another scattered order.
class gateway_traffic {
public:
    static constexpr std::size_t a_sender_each = SIZE_MAX;

    /// A limited number of senders take turns, and each counts up through the 256 references.
    gateway_traffic(std::size_t pending, bool stamped, std::size_t senders = a_sender_each)
        : slots_(pending * 3 / 2), senders_(senders), parts_(senders == a_sender_each ? 1 : 256) {
        for (unsigned reference = 0; reference < parts_.size(); ++reference) {
            for (unsigned number = 1; number <= 3; ++number) {
                test::part segment{.reference = reference, .number = number, .total = 3, .text = std::string(153, 'a')};
                if (!stamped) segment.sent.reset();
                parts_[reference][number - 1] = segment.unit();
            }
        }
    }

    /// How many segments it takes for the number pending to settle.
    [[nodiscard]] std::size_t warm_up() const noexcept { return 3 * slots_; }

    const tpdu& next() {
        constexpr std::array<std::size_t, 4> prime_strides{15'485'863, 32'452'843, 49'979'687, 67'867'967};
        for (;;) {
            const std::size_t pass = step_ / slots_;
            const std::size_t slot = step_++ % slots_ * prime_strides[pass % prime_strides.size()] % slots_;
            if (pass < slot % 3) continue;
            const std::size_t turn = pass - slot % 3;
            const std::size_t message = turn / 3 * slots_ + slot;
            if (senders_ == a_sender_each) return from(message, turn % 3);
            return from(message % senders_, turn % 3, message / senders_ % parts_.size());
        }
    }

    /// The segment of that index from that sender.
    const tpdu& from(std::size_t sender, std::size_t index, std::size_t reference = 0) {
        std::array<std::uint8_t, 8> field{12, 0x91};
        for (std::uint8_t& digits : std::span(field).subspan(2)) {
            digits = static_cast<std::uint8_t>(sender % 10 << 4 | sender / 10 % 10);
            sender /= 100;
        }
        tpdu& unit = parts_[reference][index];
        std::get<sms_deliver>(unit).originator = address::from_octets(field).value();
        return unit;
    }

private:
    std::size_t slots_;
    std::size_t senders_;
    std::size_t step_ = 0;
    std::vector<std::array<tpdu, 3>> parts_;
};

}  // namespace emskit::bench
