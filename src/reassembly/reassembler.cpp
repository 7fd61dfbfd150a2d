#include <emskit/reassembly/reassembler.hpp>

#include "reassembly/memory_store.hpp"
#include "reassembly/packing.hpp"

namespace emskit {

reassembler::reassembler(reassembler_options options)
    : options_(std::move(options)),
      store_(reassembly::make_memory_store(
          options_.limits, options_.on_delayed ? reassembly::patience::wait : reassembly::patience::unless_in_order)) {}

std::optional<received_message> reassembler::add(const tpdu& unit, instant now, std::string_view scope) {
    reassembly::bundle_buffer buffer;
    reassembly::handed_over closed;
    try {
        reassembly::add_unchecked(*store_, reassembly::pack(unit, scope, {}, buffer), now, closed);
        const stored_message* last_whole = nullptr;
        for (const stored_message& message : closed) {
            if (message.reason == closure::complete) last_whole = &message;
        }
        for (stored_message& message : closed) {
            if (&message == last_whole) continue;
            give_up(message);
            message.bundle.clear();
        }
        if (last_whole == nullptr) return std::nullopt;
        return std::optional<received_message>(std::in_place, reassembly::unpacked{*last_whole, options_.join});
    } catch (const std::bad_alloc&) {
        reassembly::outbox_of(*store_).put({closed.data(), closed.size()});
        throw;
    }
}

void reassembler::expire(instant now) {
    give_up_all([&] { return store_->collect(now); });
}

void reassembler::drain() {
    give_up_all([&] { return store_->drain({}); });
}

reassembly_counters reassembler::counters() const { return store_->counters().value(); }

void reassembler::give_up(const stored_message& message) const {
    const bool delayed = message.reason == closure::complete && options_.on_delayed;
    const auto& handler = delayed ? options_.on_delayed : options_.on_incomplete;
    if (handler) handler(reassembly::unpack(message, options_.join));
}

void reassembler::give_up_all(const std::function<result<std::vector<stored_message>>()>& next_batch) const {
    for (auto batch = next_batch().value(); !batch.empty(); batch = next_batch().value()) {
        try {
            for (stored_message& message : batch) {
                give_up(message);
                message.bundle.clear();
            }
        } catch (const std::bad_alloc&) {
            reassembly::outbox_of(*store_).put(batch);
            throw;
        }
    }
}

}  // namespace emskit
