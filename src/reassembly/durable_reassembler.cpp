#include <emskit/reassembly/durable_reassembler.hpp>

#include "core/try.hpp"
#include "reassembly/packing.hpp"

namespace emskit {

durable_reassembler::durable_reassembler(std::unique_ptr<store> where, join_options options)
    : store_(std::move(where)), options_(std::move(options)) {}

result<durable_reassembler::messages> durable_reassembler::add(std::span<const arrival> batch, instant now) {
    bytes packed;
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
    return join_all(store_->add(bundles, now));
}

result<durable_reassembler::messages> durable_reassembler::collect(instant now) {
    return join_all(store_->collect(now));
}

result<durable_reassembler::messages> durable_reassembler::drain(instant now) { return join_all(store_->drain(now)); }

result<void> durable_reassembler::confirm(std::span<const received_message> handled) {
    if (handled.empty()) return {};
    std::vector<message_id> ids(handled.size());
    std::ranges::transform(handled, ids.begin(), &received_message::id);
    return confirm(ids);
}

result<durable_reassembler::messages> durable_reassembler::join_all(
    const result<std::vector<stored_message>>& stored) const {
    EMSKIT_CHECK(stored);
    messages joined;
    joined.reserve(stored->size());
    for (const stored_message& message : *stored) joined.push_back(reassembly::unpack(message, options_));
    return joined;
}

}  // namespace emskit
