// A bundle is what every store keeps of a message: its key, then an entry for each segment, in order of arrival.
//
//   key    length of the rest (2), total (1), length of sender (1), sender, whatever else tells messages apart
//   entry  length of details (2), length of content (2), number (1), time sent (4), content, details
//
// Content decides whether a segment is a repeat; details, such as TP-MR, do not. Integers are big-endian.
#pragma once

#include <cstdint>
#include <cstring>
#include <optional>

#include <boost/endian/buffers.hpp>

#include <emskit/core/bytes.hpp>

namespace emskit::reassembly {

/// Of bundles and of the stores' layouts together.
constexpr int format_version = 1;

/// An entry's time is in seconds since 1970, or one of these.
constexpr std::uint32_t no_time_stamp = 0;
constexpr std::uint32_t impossible_time_stamp = 1;

struct key_head {
    boost::endian::big_uint16_buf_t rest_size;
    std::uint8_t total;
    std::uint8_t sender_size;
};

struct entry_head {
    boost::endian::big_uint16_buf_t details_size;
    boost::endian::big_uint16_buf_t content_size;
    std::uint8_t number;
    boost::endian::big_uint32_buf_t sent;
};

/// The head that `data` begins with; the caller has checked that there is room for one.
template <class Head>
Head read_head(byte_view data) noexcept {
    Head head;
    std::memcpy(&head, data.data(), sizeof head);
    return head;
}

/// Borrows one segment of a bundle.
class entry_view {
public:
    /// The entry that `data` begins with, if it is all there.
    static std::optional<entry_view> first_of(byte_view data) noexcept {
        if (data.size() < sizeof(entry_head)) return {};
        const auto head = read_head<entry_head>(data);
        const std::size_t size = sizeof head + head.content_size.value() + head.details_size.value();
        if (size > data.size()) return {};
        return entry_view(head, data.first(size));
    }

    [[nodiscard]] std::uint8_t number() const noexcept { return head_.number; }
    [[nodiscard]] std::uint32_t sent() const noexcept { return head_.sent.value(); }
    [[nodiscard]] byte_view content() const noexcept {
        return octets_.subspan(sizeof head_, head_.content_size.value());
    }
    [[nodiscard]] byte_view details() const noexcept { return octets_.last(head_.details_size.value()); }
    [[nodiscard]] byte_view octets() const noexcept { return octets_; }

    /// All that a late repeat has in common with the original.
    [[nodiscard]] byte_view identity() const noexcept {
        return octets_.first(sizeof head_ + head_.content_size.value()).subspan(sizeof head_.details_size);
    }

private:
    entry_view(entry_head head, byte_view octets) noexcept : head_(head), octets_(octets) {}

    entry_head head_;
    byte_view octets_;
};

/// Borrows a bundle. A damaged one has an empty key, or fewer entries; nothing is read out of bounds.
class bundle_view {
public:
    explicit bundle_view(byte_view data) noexcept {
        if (data.size() < sizeof(key_head)) return;
        const auto head = read_head<key_head>(data);
        const std::size_t key_size = sizeof head.rest_size + head.rest_size.value();
        if (key_size > data.size() || key_size < sizeof head + head.sender_size) return;
        total_ = head.total;
        key_ = data.first(key_size);
        sender_ = key_.subspan(sizeof head, head.sender_size);
        rest_of_key_ = key_.subspan(sizeof head + head.sender_size);
        entries_ = data.subspan(key_size);
    }

    [[nodiscard]] std::uint8_t total() const noexcept { return total_; }
    [[nodiscard]] byte_view key() const noexcept { return key_; }
    [[nodiscard]] byte_view sender() const noexcept { return sender_; }
    [[nodiscard]] byte_view rest_of_key() const noexcept { return rest_of_key_; }

    /// The entry of a bundle that holds exactly one, with a number that its total allows.
    [[nodiscard]] std::optional<entry_view> only_entry() const noexcept {
        const auto entry = entry_view::first_of(entries_);
        if (!entry || entry->octets().size() != entries_.size()) return {};
        if (entry->number() == 0 || entry->number() > total_) return {};
        return entry;
    }

    template <class Visit>
    void for_each_entry(Visit visit) const {
        byte_view rest = entries_;
        while (const auto entry = entry_view::first_of(rest)) {
            visit(*entry);
            rest = rest.subspan(entry->octets().size());
        }
    }

private:
    std::uint8_t total_ = 0;
    byte_view key_;
    byte_view sender_;
    byte_view rest_of_key_;
    byte_view entries_;
};

}  // namespace emskit::reassembly
