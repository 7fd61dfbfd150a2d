#include "reassembly/redis/protocol.hpp"

#include <bit>

#include "reassembly/history.hpp"

namespace emskit::redis {
namespace {

using reassembly::bundle_view;
using reassembly::entry_view;

/// Every worker must make the same fingerprints, so the seed is fixed. It need not be secret: fingerprints are compared
/// only under one key.
const reassembly::keyed_hash& shared_hash() {
    static const reassembly::keyed_hash hash(0);
    return hash;
}

template <class Number>
void put_number(std::string& out, std::uint64_t value) {
    const auto octets = big_endian(static_cast<Number>(value));
    out += as_text(octets);
}

template <class Length>
void put_counted(std::string& out, std::string_view text) {
    put_number<Length>(out, text.size());
    out += text;
}

void put_fingerprint(std::string& out, std::uint64_t key_hash, const entry_view& entry) {
    const reassembly::fingerprint print = fingerprint_of(shared_hash(), key_hash, entry);
    put_number<std::uint8_t>(out, entry.number());
    put_number<std::uint64_t>(out, print.digest);
    put_number<std::uint32_t>(out, print.sent);
}

void put_bundle(std::string& out, std::uint8_t kind, const bundle_view& bundle) {
    const std::uint64_t key_hash = shared_hash()(bundle.key());
    std::string prints;
    if (kind == static_cast<std::uint8_t>(closure::complete)) {
        bundle.for_each_segment(
            [&](const entry_view& entry, const auto&) { put_fingerprint(prints, key_hash, entry); });
    }
    put_number<std::uint8_t>(out, kind);
    put_number<std::uint8_t>(out, bundle.note_flags());
    put_counted<std::uint16_t>(out, prints);
    put_counted<std::uint32_t>(out, as_text(bundle.octets()));
}

}  // namespace

std::string settings_item(reassembly::moment now, const redis_options& options, std::size_t partitions) {
    reassembly_limits share = options.limits;
    share.max_bytes /= partitions;
    std::string item;
    put_counted<std::uint8_t>(item, std::to_string(reassembly::format_version));
    const auto put_doubles = [&](auto... numbers) {
        (put_number<std::uint64_t>(item, std::bit_cast<std::uint64_t>(static_cast<double>(numbers))), ...);
    };
    put_doubles(now.count(), reassembly::lowest_serial(now), share.max_age.count(), share.max_bytes,
                reassembly::fair_share(share), share.max_per_sender, options.durability.confirm_within.count(),
                std::max<std::size_t>(options.durability.max_unconfirmed / partitions, 1),
                store::batch_size / partitions, share.repeat_window.count(), share.repeat_wait.count());
    return item;
}

std::string token_item(std::uint64_t caller, std::uint64_t attempt) {
    std::string item;
    put_number<std::uint64_t>(item, caller);
    put_number<std::uint64_t>(item, attempt);
    return item;
}

std::array<std::string, 3> segment_items(const bundle_view& segment) {
    std::string print;
    put_fingerprint(print, shared_hash()(segment.key()), segment.only_entry());
    return {std::string(as_text(segment.key())), print, std::string(as_text(segment.only_entry().octets()))};
}

std::optional<std::string> settlement_item(const handed_item& log, const reassembly_limits& limits) {
    using reassembly::patience;
    const bool closed = log.kind >= handed_item::log_closed;
    const auto how_long = closed ? patience::none : static_cast<patience>(log.kind - handed_item::log_waits);
    std::optional<closure> closing;
    if (closed) closing = static_cast<closure>(log.kind - handed_item::log_closed);
    const bundle_view bundle(log.bundle);
    const auto parts = resolve(bundle, how_long, closing, shared_hash(), limits);
    if (!parts && how_long != patience::none) return {};

    std::string item;
    put_number<std::uint8_t>(item, log.kind);
    put_counted<std::uint8_t>(item, log.serial);
    put_counted<std::uint16_t>(item, as_text(bundle.key()));
    put_number<std::uint32_t>(item, log.bundle.size());
    put_number<std::uint32_t>(item, parts ? parts->repeats : 0);
    if (!parts) return item;
    for (const stored_message& message : parts->messages) {
        put_bundle(item, static_cast<std::uint8_t>(message.reason), bundle_view(message.bundle));
    }
    if (!parts->rest.empty()) put_bundle(item, handed_item::log_waits, bundle_view(parts->rest));
    return item;
}

}  // namespace emskit::redis
