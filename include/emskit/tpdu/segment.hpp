// The user data of one short message.
//
//     const auto hello = emskit::segment::from_text("Hello").value();
//     std::cout << hello.text() << " takes " << hello.packed_size() << " octets\n";
#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

#include <emskit/core/lifetime.hpp>
#include <emskit/field/data_coding.hpp>
#include <emskit/udh/header.hpp>

namespace emskit {

/// The octets of user data in a SUBMIT or a DELIVER.
inline constexpr std::size_t max_user_data = 140;

/// The septets that a header takes from 7-bit user data, its fill bits included.
constexpr std::size_t header_septets(std::size_t header_octets) noexcept {
    constexpr std::size_t septet_bits = 7;
    return (header_octets * 8 + septet_bits - 1) / septet_bits;
}

/// The most that the body of a SUBMIT or DELIVER can hold beside a header: septets, or else octets (an even number
/// for UCS-2). `header_octets` includes the length octet.
constexpr std::size_t body_room(alphabet coding, std::size_t header_octets) noexcept {
    if (header_octets >= max_user_data) return 0;
    if (coding == alphabet::gsm7) return header_septets(max_user_data) - header_septets(header_octets);
    const std::size_t octets = max_user_data - header_octets;
    return coding == alphabet::ucs2 ? octets - octets % 2 : octets;
}

/// The user data of one short message: its coding, its header and its unpacked body. It owns them inline, with no
/// heap use up to `capacity`, and is what the TPDUs, SMPP and Kannel each carry in their own way.
class EMSKIT_API segment {
public:
    /// For header and body together: enough for any TPDU, and for 160 letters of Latin-1 that have become UCS-2.
    static constexpr std::size_t capacity = 336;

    /// SMPP and Kannel may bring a longer segment, which is kept on the heap. This is the most that one can hold.
    static constexpr std::size_t max_size = 65'000;

    /// Room for the text of `capacity` octets: three octets of UTF-8 for each septet, and some to work in.
    using text_buffer = std::array<char, 3 * capacity + 64>;

    /// No header and no text, in the default alphabet.
    segment() = default;

    // Moving is copying, so that a segment that was moved from stays whole.
    segment(const segment&) = default;
    segment& operator=(const segment&) = default;
    ~segment() = default;

    /// Copies a header, well formed or not, and a body: septets one to an octet, UTF-16BE or data, as `dcs` says.
    /// Fails beyond `capacity`, on a septet above 127, or if the header's length octet is wrong.
    static result<segment> make(data_coding dcs, header_view header, byte_view body);

    /// UTF-8 text, in septets if the header's tables have every character and in UCS-2 if not. Fails if it does not
    /// fit in a SUBMIT; `compose` is the way to split a text.
    static result<segment> from_text(std::string_view text, header_view header = {});

    [[nodiscard]] data_coding dcs() const noexcept { return dcs_; }

    /// The header and the body borrow from this segment.
    [[nodiscard]] header_view header() const noexcept EMSKIT_BORROWED { return header_view({data(), header_size_}); }
    [[nodiscard]] byte_view body() const noexcept EMSKIT_BORROWED { return {data() + header_size_, body_size_}; }

    /// TP-UDL: septets for 7-bit text, otherwise octets.
    [[nodiscard]] std::size_t user_data_length() const noexcept;

    /// The octets of TP-UD; a SUBMIT or DELIVER takes at most `max_user_data`.
    [[nodiscard]] std::size_t packed_size() const noexcept;

    /// The body as UTF-8, by this segment's own coding and tables; empty for 8-bit data.
    [[nodiscard]] std::string text() const;

    /// The same with no allocation; the view borrows from `buffer` or, beyond `capacity`, from this segment.
    [[nodiscard]] std::string_view text(text_buffer& buffer) const noexcept;

    friend EMSKIT_API bool operator==(const segment& left, const segment& right) noexcept;

private:
    friend struct segment_access;

    /// What a segment longer than `capacity` holds. It never changes, so copies share it.
    struct long_content {
        bytes octets;
        std::string text;
    };

    [[nodiscard]] const std::uint8_t* data() const noexcept { return long_ ? long_->octets.data() : octets_.data(); }

    std::array<std::uint8_t, capacity> octets_{};
    std::uint16_t header_size_ = 0;
    std::uint16_t body_size_ = 0;
    data_coding dcs_;
    std::shared_ptr<const long_content> long_;
};

}  // namespace emskit
