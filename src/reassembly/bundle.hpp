// A bundle is the record that every store keeps of a message: its key, then an entry for each segment, in order of
// arrival.
//
//   key    length of the rest (2), total (1), length of sender (1), sender, whatever else tells messages apart
//   entry  length of details (2), length of content (2), number (1), time sent (4), content, details
//
// Content decides whether a segment is a repeat; details, such as TP-MR, do not. Integers are big-endian.
//
// An entry with the number 0 is a note on the segment after it: its content is one octet of flags, and its origin is
// in the place of the time.
#pragma once

#include <cstddef>
#include <cstdint>

#include <boost/endian/buffers.hpp>
#include <boost/endian/conversion.hpp>

#include <emskit/core/bytes.hpp>

#include "core/byte_writer.hpp"

namespace emskit::reassembly {

/// The version of the stored format, which covers both the bundles and the layout of each store.
constexpr int format_version = 2;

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

/// Borrows one segment of a bundle. Fields are read in place, which is quicker than copying the head first.
class entry_view {
public:
    /// The size of the entry that `data` begins with, or 0 if it is not all there.
    static std::size_t size_of_first(byte_view data) noexcept {
        if (data.size() < sizeof(entry_head)) return 0;
        const entry_view first(data);
        const std::size_t size = sizeof(entry_head) + first.content_size() + first.details_size();
        return size <= data.size() ? size : 0;
    }

    /// `octets` are exactly one entry.
    explicit entry_view(byte_view octets) noexcept : octets_(octets) {}

    [[nodiscard]] std::uint8_t number() const noexcept { return octets_[offsetof(entry_head, number)]; }
    [[nodiscard]] std::uint32_t sent() const noexcept {
        return boost::endian::load_big_u32(&octets_[offsetof(entry_head, sent)]);
    }
    [[nodiscard]] byte_view content() const noexcept { return octets_.subspan(sizeof(entry_head), content_size()); }
    [[nodiscard]] byte_view details() const noexcept { return octets_.last(details_size()); }
    [[nodiscard]] byte_view octets() const noexcept { return octets_; }

    /// What the fingerprints of format 1 were made of.
    [[nodiscard]] byte_view identity() const noexcept {
        return octets_.first(sizeof(entry_head) + content_size()).subspan(offsetof(entry_head, content_size));
    }

private:
    [[nodiscard]] std::size_t content_size() const noexcept {
        return boost::endian::load_big_u16(&octets_[offsetof(entry_head, content_size)]);
    }
    [[nodiscard]] std::size_t details_size() const noexcept {
        return boost::endian::load_big_u16(&octets_[offsetof(entry_head, details_size)]);
    }

    byte_view octets_;
};

/// Why a segment may not belong in its message.
struct note {
    static constexpr std::uint8_t doubtful_flag = 1;
    static constexpr std::uint8_t may_be_mixed_flag = 2;
    static constexpr std::uint8_t in_copy_flag = 4;
    static constexpr std::uint8_t follows_doubt_flag = 8;

    bool doubtful = false;       ///< A message just finished had the same segment, so this may be a repeat.
    bool may_be_mixed = false;   ///< Segments of another message with the same key came at about the same time.
    bool in_copy = false;        ///< Its whole message has come before. This needs no warning.
    bool follows_doubt = false;  ///< It begins a log, just after a message that had a note.
    std::uint32_t origin = 0;    ///< If doubtful, the checksum of that finished message.

    static note from_flags(std::uint8_t flags, std::uint32_t origin) noexcept {
        return {(flags & doubtful_flag) != 0, (flags & may_be_mixed_flag) != 0, (flags & in_copy_flag) != 0,
                (flags & follows_doubt_flag) != 0, origin};
    }
    [[nodiscard]] std::uint8_t flags() const noexcept {
        return (doubtful ? doubtful_flag : 0) | (may_be_mixed ? may_be_mixed_flag : 0) | (in_copy ? in_copy_flag : 0) |
               (follows_doubt ? follows_doubt_flag : 0);
    }
    [[nodiscard]] bool empty() const noexcept { return flags() == 0; }
};

inline void append_segment(bytes& bundle, const entry_view& entry, const note& remark) {
    if (!remark.empty()) {
        std::array<std::uint8_t, sizeof(entry_head) + 1> octets{};
        byte_writer out(octets);
        out.u16(0);  // No details,
        out.u16(1);  // one octet of content,
        out.u8(0);   // and the number of a note.
        out.u32(remark.origin);
        out.u8(remark.flags());
        append(bundle, octets);
    }
    append(bundle, entry.octets());
}

/// Borrows a bundle. A damaged one has an empty key, or fewer entries; nothing is read out of bounds.
class bundle_view {
public:
    explicit bundle_view(byte_view data) noexcept {
        if (data.size() < sizeof(key_head)) return;
        const std::size_t key_size = sizeof key_head::rest_size + boost::endian::load_big_u16(data.data());
        const std::uint8_t sender_size = data[offsetof(key_head, sender_size)];
        if (key_size > data.size() || key_size < sizeof(key_head) + sender_size) return;
        octets_ = data;
        sender_ = data.subspan(sizeof(key_head), sender_size);
        key_size_ = key_size;
        total_ = data[offsetof(key_head, total)];
    }

    [[nodiscard]] byte_view octets() const noexcept { return octets_; }
    [[nodiscard]] std::uint8_t total() const noexcept { return total_; }
    [[nodiscard]] byte_view key() const noexcept { return octets_.first(key_size_); }
    [[nodiscard]] byte_view sender() const noexcept { return sender_; }
    [[nodiscard]] byte_view rest_of_key() const noexcept {
        return octets_.empty() ? octets_ : key().subspan(sizeof(key_head) + sender_.size());
    }

    /// Whether it holds exactly one entry, with a number that its total allows.
    [[nodiscard]] bool is_one_segment() const noexcept {
        if (entries().empty() || entry_view::size_of_first(entries()) != entries().size()) return false;
        return only_entry().number() != 0 && only_entry().number() <= total_;
    }

    /// Of a bundle that is one segment.
    [[nodiscard]] entry_view only_entry() const noexcept { return entry_view(entries()); }

    [[nodiscard]] std::size_t first_entry_size() const noexcept { return entry_view::size_of_first(entries()); }

    /// Gives `visit` each segment's entry and its note, which is usually empty.
    template <class Visit>
    void for_each_segment(Visit visit) const {
        byte_view rest = entries();
        note remark;
        while (const std::size_t size = entry_view::size_of_first(rest)) {
            const entry_view entry(rest.first(size));
            rest = rest.subspan(size);
            if (entry.number() != 0) [[likely]] {
                visit(entry, remark);
                remark = {};
            } else if (!entry.content().empty()) {
                remark = note::from_flags(entry.content().front(), entry.sent());
            }
        }
    }

    /// Those of all its notes together.
    [[nodiscard]] std::uint8_t note_flags() const noexcept {
        std::uint8_t flags = 0;
        for_each_segment([&](const entry_view&, const note& remark) { flags |= remark.flags(); });
        return flags;
    }

private:
    [[nodiscard]] byte_view entries() const noexcept { return octets_.subspan(key_size_); }

    byte_view octets_;
    byte_view sender_;
    std::size_t key_size_ = 0;
    std::uint8_t total_ = 0;
};

}  // namespace emskit::reassembly
