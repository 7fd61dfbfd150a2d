#include <emskit/reassembly/reassembler.hpp>

#include "reassembly/memory_store.hpp"
#include "reassembly/packing.hpp"

namespace emskit {

reassembler::reassembler(reassembler_options options)
    : options_(std::move(options)), store_(make_memory_store(options_.limits)) {}

std::optional<received_message> reassembler::add(const tpdu& unit, instant now, std::string_view scope) {
    reassembly::bundle_buffer buffer;
    std::vector<stored_message> closed;
    reassembly::add_unchecked(*store_, reassembly::pack(unit, scope, {}, buffer), now, closed);
    const stored_message* whole = nullptr;
    for (const stored_message& message : closed) {
        if (message.reason == closure::complete) {
            whole = &message;
        } else {
            give_up(message);
        }
    }
    if (whole == nullptr) return std::nullopt;
    return reassembly::unpack(*whole, options_.join);
}

void reassembler::expire(instant now) {
    give_up_all([&] { return store_->collect(now); });
}

void reassembler::drain() {
    give_up_all([&] { return store_->drain({}); });
}

reassembly_counters reassembler::counters() const { return store_->counters().value(); }

void reassembler::give_up(const stored_message& message) const {
    if (options_.on_incomplete) options_.on_incomplete(reassembly::unpack(message, options_.join));
}

void reassembler::give_up_all(const std::function<result<std::vector<stored_message>>()>& next_batch) const {
    for (auto batch = next_batch().value(); !batch.empty(); batch = next_batch().value()) {
        for (const stored_message& message : batch) give_up(message);
    }
}

}  // namespace emskit
