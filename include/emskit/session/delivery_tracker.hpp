// What became of messages that were sent.
#pragma once

#include <memory>

#include <emskit/session/session.hpp>

namespace emskit {

/// How the id in a receipt relates to the one in the `submit_sm_resp`. Leading zeros and the case of hex never matter.
enum class receipt_ids : std::uint8_t {
    automatic,       ///< Whichever of the others explains most receipts.
    same,            ///< As SMPP 3.4 says.
    hex_to_decimal,  ///< The response is in hex, and the receipt in decimal.
    decimal_to_hex,
};

/// Settings of a `delivery_tracker`.
struct tracker_options {
    /// A message is `unknown` so long after its first segment was accepted.
    std::chrono::milliseconds max_age = std::chrono::days{3};
    /// Past it, the oldest message is `unknown`.
    std::size_t max_messages = 65'536;
    /// Reports that fit no segment yet, as when they overtake its response. Past it, the oldest is dropped.
    std::size_t max_unmatched = 1024;
    receipt_ids ids = receipt_ids::automatic;
};

/// What became of a whole message.
enum class message_status : std::uint8_t {
    delivered,  ///< Every segment was.
    failed,     ///< At least one segment never will be.
    unknown,    ///< The reports did not come in time, or do not say.
};

/// Matches status reports and receipts to the segments that were sent, and gives one outcome for each message. It
/// serves one SMSC or one modem, across any number of sessions. Use it from one thread at a time.
class EMSKIT_API delivery_tracker {
public:
    /// What a segment belongs to.
    struct sent_message {
        std::uint64_t key = 0;  ///< Any number of the caller's that no other message in the tracker has.
        std::size_t segments = 1;
        address recipient;
    };

    struct outcome {
        std::uint64_t key = 0;
        message_status status = message_status::unknown;
        std::string reason;  ///< In words, unless it was delivered.
    };

    explicit delivery_tracker(const tracker_options& options = {});
    delivery_tracker(delivery_tracker&& other) noexcept;
    delivery_tracker& operator=(delivery_tracker&& other) noexcept;
    ~delivery_tracker();

    /// Gives the session's result for a segment. Call it once for each of the message's segments.
    void track(const sent_message& message, const session::submit_result& segment, steady_time now);

    /// Says whether the report may be for a segment that is tracked. One with an SMSC's `receipt` is matched by its id,
    /// and any other by TP-MR and the recipient.
    bool add(const sms_status_report& report, steady_time now);

    /// The messages that have been settled, or have grown too old, since the last call. Each is given once.
    std::vector<outcome> collect(steady_time now);

    /// The same, and then every other message as `unknown`.
    std::vector<outcome> drain();

    /// The number of messages that are not settled.
    [[nodiscard]] std::size_t pending() const noexcept;

private:
    class state;
    std::unique_ptr<state> state_;
};

/// The enumerator's name.
EMSKIT_API const char* to_string(message_status status) noexcept;

}  // namespace emskit
