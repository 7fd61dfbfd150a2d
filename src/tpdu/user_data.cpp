#include "tpdu/user_data.hpp"

#include <algorithm>

#include "core/sentence.hpp"
#include "text/septets.hpp"
#include "tpdu/segment_access.hpp"

namespace emskit {

void pack_user_data(const segment& user_data, std::span<std::uint8_t> packed) noexcept {
    const byte_view header = segment_access::header_octets(user_data);
    copy_short(header, packed);
    const auto body = packed.subspan(header.size());
    if (alphabet_in(user_data.dcs()) == alphabet::gsm7) {
        pack_septets(user_data.body(), fill_bits_after(header.size()), body);
    } else {
        std::copy_n(user_data.body().begin(), user_data.body().size(), body.begin());
    }
}

std::size_t user_data_octets(data_coding dcs, std::size_t length) noexcept {
    return alphabet_in(dcs) == alphabet::gsm7 ? packed_octets(length) : length;
}

void unpack_into(segment& target, data_coding dcs, std::size_t header_size, std::size_t length,
                 byte_view packed) noexcept {
    const auto room = segment_access::start(target, dcs, packed.first(header_size));
    const byte_view body = packed.subspan(header_size);
    if (alphabet_in(dcs) != alphabet::gsm7) {
        std::copy(body.begin(), body.end(), room.begin());
        segment_access::set_body_size(target, body.size());
    } else if (const std::size_t taken = header_septets(header_size); length > taken) {
        unpack_septets(body, fill_bits_after(header_size), room.first(length - taken));
        segment_access::set_body_size(target, length - taken);
    }
}

[[gnu::cold, gnu::noinline]] error header_too_long(std::size_t header_size, std::size_t user_data_size,
                                                   std::size_t offset) {
    return {
        errc::malformed, "TP-UDHL",
        sentence("the header takes ", counted(header_size, "octet"), ", and the user data has only ", user_data_size),
        offset};
}

}  // namespace emskit
