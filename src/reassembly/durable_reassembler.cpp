#include <algorithm>
#include <iterator>
#include <mutex>
#include <utility>

#include <emskit/reassembly/durable_reassembler.hpp>

#include "core/try.hpp"
#include "reassembly/packing.hpp"

namespace emskit {
namespace {

using stored_messages = std::vector<stored_message>;

/// Compression and reuse let a few segments swell to megabytes, so a call stops joining once it has this much.
constexpr std::size_t max_joined_bytes = std::size_t{16} * 1024 * 1024;

std::size_t object_bytes(const message& content) noexcept {
    std::size_t size = 0;
    for (const object& item : content.objects) size += sizeof item + item.data.size();
    return size;
}

}  // namespace

/// Messages that the store has handed over and that have not been joined yet, oldest first.
class durable_reassembler::backlog {
public:
    [[nodiscard]] bool empty() {
        const std::scoped_lock lock(mutex_);
        return waiting_.empty();
    }

    /// Empties the backlog into the front of `newer`.
    void take_into(stored_messages& newer) {
        const std::scoped_lock lock(mutex_);
        prepend(waiting_, newer);
        waiting_.clear();
    }

    void put_back(std::span<stored_message> older) {
        const std::scoped_lock lock(mutex_);
        prepend(older, waiting_);
    }

private:
    static void prepend(std::span<stored_message> front, stored_messages& rest) {
        rest.insert(rest.begin(), std::move_iterator(front.begin()), std::move_iterator(front.end()));
    }

    std::mutex mutex_;
    stored_messages waiting_;
};

durable_reassembler::durable_reassembler(std::unique_ptr<store> where, join_options options)
    : store_(std::move(where)), options_(std::move(options)), backlog_(std::make_unique<backlog>()) {}

durable_reassembler::durable_reassembler(durable_reassembler&& other) noexcept = default;
durable_reassembler& durable_reassembler::operator=(durable_reassembler&& other) noexcept = default;
durable_reassembler::~durable_reassembler() = default;

result<durable_reassembler::messages> durable_reassembler::add(std::span<const arrival> batch, instant now) {
    bytes packed;
    packed.reserve(batch.size() * segment::capacity);
    std::vector<std::size_t> sizes;
    sizes.reserve(batch.size());
    for (const arrival& each : batch) {
        reassembly::bundle_buffer buffer;
        const byte_view bundle = reassembly::pack(each.unit, each.scope, each.warnings, buffer);
        append(packed, bundle);
        sizes.push_back(bundle.size());
    }
    std::vector<byte_view> bundles;
    bundles.reserve(sizes.size());
    byte_view rest = packed;
    for (const std::size_t size : sizes) {
        bundles.push_back(rest.first(size));
        rest = rest.subspan(size);
    }
    return join_some(store_->add(bundles, now));
}

result<durable_reassembler::messages> durable_reassembler::collect(instant now) {
    return join_some(backlog_->empty() ? store_->collect(now) : stored_messages{});
}

result<durable_reassembler::messages> durable_reassembler::flush(instant input_began, instant now) {
    return join_some(backlog_->empty() ? store_->flush(input_began, now) : stored_messages{});
}

result<durable_reassembler::messages> durable_reassembler::drain(instant now) {
    return join_some(backlog_->empty() ? store_->drain(now) : stored_messages{});
}

result<void> durable_reassembler::confirm(std::span<const received_message> handled) {
    if (handled.empty()) return {};
    std::vector<message_id> ids(handled.size());
    std::ranges::transform(handled, ids.begin(), &received_message::id);
    return confirm(ids);
}

result<durable_reassembler::messages> durable_reassembler::join_some(result<stored_messages> due) {
    EMSKIT_CHECK(due);
    backlog_->take_into(*due);
    messages joined;
    joined.reserve(due->size());
    for (std::size_t size = 0; joined.size() < due->size() && size < max_joined_bytes;) {
        joined.emplace_back(reassembly::unpacked{(*due)[joined.size()], options_});
        size += object_bytes(joined.back().content);
    }
    if (joined.size() < due->size()) backlog_->put_back(std::span(*due).subspan(joined.size()));
    return joined;
}

}  // namespace emskit
