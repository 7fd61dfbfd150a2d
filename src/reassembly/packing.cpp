#include "reassembly/packing.hpp"

#include <cstring>

#include <emskit/core/hex.hpp>

#include "core/byte_reader.hpp"
#include "core/sentence.hpp"
#include "core/short_copy.hpp"
#include "field/address_io.hpp"
#include "field/instant.hpp"
#include "reassembly/bundle.hpp"
#include "reassembly/keyed_hash.hpp"
#include "tpdu/segment_access.hpp"
#include "udh/concatenation.hpp"

namespace emskit::reassembly {
namespace {

constexpr std::string_view stored_bundle = "stored message";

template <class Head>
void write_head(const Head& head, std::span<std::uint8_t> room) noexcept {
    std::memcpy(room.data(), &head, sizeof head);
}

boost::endian::big_uint16_buf_t size_field(std::size_t size) noexcept {
    return boost::endian::big_uint16_buf_t(static_cast<std::uint16_t>(size));
}

const timestamp* real_timestamp(const tpdu& unit) noexcept {
    const timestamp* const stamp = timestamp_of(unit);
    if (stamp == nullptr) return nullptr;
    // The year alone nearly always tells, and is quicker to compare.
    return stamp->octets.front() != timestamp{}.octets.front() || *stamp != timestamp{} ? stamp : nullptr;
}

std::uint32_t time_sent(const tpdu& unit) noexcept {
    const timestamp* const stamp = real_timestamp(unit);
    if (stamp == nullptr) return no_time_stamp;
    std::chrono::sys_seconds sent;
    return find_instant(*stamp, sent) ? static_cast<std::uint32_t>(sent.time_since_epoch().count())
                                      : impossible_time_stamp;
}

/// A scope that is too long ends in a digest, the same on every machine, so that it still keeps messages apart.
[[gnu::noinline]] void write_scope(byte_view scope, std::span<std::uint8_t> room) {
    copy_run(scope.first(room.size()), room);
    if (scope.size() == room.size()) return;
    const std::string digest = to_hex(big_endian(keyed_hash(0)(scope)));
    copy_run(as_bytes(digest), room.last(digest.size()));
}

void write_key(const tpdu& unit, const ie::concatenation& concat, std::string_view scope, byte_writer& out) {
    const auto room = out.reserve(sizeof(key_head));
    const address* const peer = peer_of(unit);
    const byte_view sender = peer != nullptr ? peer->octets() : byte_view{};
    copy_short(sender, out.reserve(sender.size()));
    out.u8(static_cast<std::uint8_t>(type_of(unit)));
    out.u8(concat.wide ? 1 : 0);
    copy_run(big_endian(concat.reference), out.reserve(sizeof concat.reference));
    if (!scope.empty()) write_scope(as_bytes(scope), out.reserve(std::min(scope.size(), max_scope_size)));
    write_head(key_head{size_field(out.size() - sizeof key_head::rest_size), concat.total,
                        static_cast<std::uint8_t>(sender.size())},
               room);
}

void write_entry(const tpdu& unit, const segment* user_data, std::uint8_t number, std::span<const warning> warnings,
                 byte_writer& out) {
    const auto room = out.reserve(sizeof(entry_head));
    const std::size_t content_start = out.size();
    if (user_data != nullptr) {
        const byte_view header = segment_access::header_octets(*user_data);
        out.u8(user_data->dcs().octet);
        out.u8(header.empty() ? 0 : 1);
        copy_short(header, out.reserve(header.size()));
        copy_run(user_data->body(), out.reserve(user_data->body().size()));
    }
    const std::size_t details_start = out.size();
    write_details(unit, warnings, out);
    write_head(entry_head{size_field(out.size() - details_start), size_field(details_start - content_start), number,
                          boost::endian::big_uint32_buf_t(time_sent(unit))},
               room);
}

/// False if the content is damaged. It fills the view where it lies, which is quicker than returning one.
bool read_content(byte_view content, segment_view& view) noexcept {
    constexpr std::size_t flags_size = 2;  // TP-DCS and TP-UDHI
    if (content.size() < flags_size || content.size() > flags_size + segment::max_size) return false;
    const byte_view user_data = content.subspan(flags_size);
    const std::size_t header_size = content[1] != 0 && !user_data.empty() ? user_data.front() + std::size_t{1} : 0;
    if (header_size > user_data.size()) return false;
    view = {{content[0]}, header_view(user_data.first(header_size)), user_data.subspan(header_size)};
    return true;
}

/// Joins a TPDU that stands alone. A report's header may name other segments, which must not be called missing.
[[gnu::noinline]] void join_single(joined_message& joined, std::span<const segment_view> segments,
                                   const join_options& options) {
    ie::concatenation concat;
    if (segments.empty() || !ie::find_concatenation(segments.front().header, concat) || concat.total == 1) {
        return join_into(joined, segments, options);
    }
    bytes header(1);
    for (const auto [id, data] : segments.front().header) {
        if (id == iei::concatenation_8 || id == iei::concatenation_16) continue;
        header.push_back(static_cast<std::uint8_t>(id));
        header.push_back(static_cast<std::uint8_t>(data.size()));
        append(header, data);
    }
    header.front() = static_cast<std::uint8_t>(header.size() - 1);
    segment_view alone = segments.front();
    alone.header = header.size() > 1 ? header_view(header) : header_view();
    join_into(joined, {&alone, 1}, options);
}

[[gnu::noinline]] void warn_of(const note& remark, std::uint8_t number, warning_sink warnings) {
    if (remark.doubtful) {
        warnings.add({errc::approximated, "concatenation",
                      sentence("segment ", unsigned{number},
                               " is the same as in an earlier message with this reference, so it may be a repeat that "
                               "does not belong here")});
    }
    if (remark.may_be_mixed) {
        warnings.add({errc::approximated, "concatenation",
                      "segments of another message with this reference came at about the same time, and may have been "
                      "mixed with these"});
    }
}

void read_key(const bundle_view& bundle, received_message& message) {
    byte_reader in(bundle.rest_of_key());
    // It starts as a blank DELIVER, which is the usual type.
    if (const auto type = static_cast<tpdu_type>(in.u8(stored_bundle)); type != tpdu_type::deliver)
        message.first = blank_tpdu(type);
    message.type = type_of(message.first);
    in.take(1 + sizeof ie::concatenation::reference, stored_bundle);
    if (!in.empty()) message.scope = as_text(in.rest());
    if (bundle.sender().empty()) return;
    byte_reader sender(bundle.sender());
    read_address(sender, stored_bundle, message.address);
    if (!sender.ok() || !sender.empty()) message.address = {};
}

}  // namespace

[[gnu::flatten]] byte_view pack(const tpdu& unit, std::string_view scope, std::span<const warning> warnings,
                                bundle_buffer& buffer) {
    ie::concatenation concat;
    // A report may carry a copy of its segment's header (TS 23.040 9.2.3.24.5), but it is about that segment alone.
    const bool may_be_a_segment = std::holds_alternative<sms_deliver>(unit) || std::holds_alternative<sms_submit>(unit);
    const segment* const user_data = segment_of(unit);
    if (may_be_a_segment) ie::find_concatenation(user_data->header(), concat);
    const auto room = buffer.room_for(user_data);
    byte_writer out(room);
    write_key(unit, concat, scope, out);
    write_entry(unit, user_data, concat.sequence, warnings, out);
    return room.first(out.size());
}

[[gnu::flatten]] received_message unpack(const stored_message& stored, const join_options& options) {
    const bundle_view bundle(stored.bundle);
    segment_views segments;
    std::optional<entry_view> first;
    std::optional<std::size_t> first_segment;
    std::vector<warning> faults;
    bool damaged = false;
    bundle.for_each_segment([&](const entry_view entry, const note& remark) {
        if (!remark.empty()) warn_of(remark, entry.number(), faults);
        const bool is_first = !first || entry.number() < first->number();
        if (is_first) first = entry;
        read_warnings(entry.details(), faults);
        if (read_content(entry.content(), segments.emplace_back())) {
            if (is_first) first_segment = segments.size() - 1;
        } else {
            segments.pop_back();
            damaged |= !entry.content().empty();
        }
    });
    if (damaged || !first)
        faults.emplace_back(errc::malformed, std::string(stored_bundle), "it was damaged in the store");

    const std::span<const segment_view> all(segments.data(), segments.size());
    received_message message;
    message.id = stored.id;
    message.reason = stored.reason;
    if (bundle.total() == 1) {
        join_single(message, all, options);
        message.segments = 1;
    } else {
        join_into(message, all, options);
    }
    for (warning& fault : faults) warning_sink(message.warnings).add(std::move(fault));
    read_key(bundle, message);
    if (first) read_fields(first->details(), message.first);
    restore(message.first, message.address, first_segment ? &segments[*first_segment] : nullptr);
    if (const timestamp* const stamp = real_timestamp(message.first)) message.timestamp = *stamp;
    return message;
}

}  // namespace emskit::reassembly
