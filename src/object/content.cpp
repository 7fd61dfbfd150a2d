#include <algorithm>
#include <climits>

#include <emskit/object/content.hpp>

#include "core/try.hpp"
#include "object/wrong_kind.hpp"

namespace emskit {
namespace {

object make_file(object_type type, byte_view file) { return {.type = type, .data = bytes(file.begin(), file.end())}; }

template <class Predefined>
result<Predefined> read_predefined(const object& item, object_type type) {
    if (item.type != type) return wrong_kind(item, kind_name({.type = type}));
    EMSKIT_CHECK(validate(item));
    return static_cast<Predefined>(item.data[0]);
}

constexpr auto requestable_types = static_cast<std::size_t>(object_type::format_request);

}  // namespace

object make_sound(predefined_sound sound) {
    return {.type = object_type::predefined_sound, .data = {static_cast<std::uint8_t>(sound)}};
}

object make_animation(predefined_animation animation) {
    return {.type = object_type::predefined_animation, .data = {static_cast<std::uint8_t>(animation)}};
}

object make_melody(std::string_view imelody) { return make_file(object_type::melody, as_bytes(imelody)); }
object make_vcard(std::string_view card) { return make_file(object_type::vcard, as_bytes(card)); }
object make_vcalendar(std::string_view calendar) { return make_file(object_type::vcalendar, as_bytes(calendar)); }
object make_wvg(byte_view stream) { return make_file(object_type::drawing, stream); }
object make_midi(byte_view file) { return make_file(object_type::midi, file); }

// Bit k of octet j, counting from the least significant, stands for type 8j + k.
object make_format_request(std::span<const object_type> types) {
    object request{.type = object_type::format_request, .position = 0};
    for (const object_type type : types) {
        const auto number = static_cast<std::size_t>(type);
        if (number >= requestable_types) continue;
        request.data.resize(std::max(request.data.size(), number / CHAR_BIT + 1));
        request.data[number / CHAR_BIT] |= 1U << number % CHAR_BIT;
    }
    return request;
}

result<std::vector<object_type>> to_requested_types(const object& request) {
    if (request.type != object_type::format_request) return wrong_kind(request, "format-request");
    std::vector<object_type> types;
    for (std::size_t number = 0; number < std::min(request.data.size() * CHAR_BIT, requestable_types); ++number) {
        const bool wanted = (request.data[number / CHAR_BIT] >> number % CHAR_BIT & 1) != 0;
        if (wanted) types.push_back(static_cast<object_type>(number));
    }
    return types;
}

result<predefined_sound> to_predefined_sound(const object& sound) {
    return read_predefined<predefined_sound>(sound, object_type::predefined_sound);
}

result<predefined_animation> to_predefined_animation(const object& animation) {
    return read_predefined<predefined_animation>(animation, object_type::predefined_animation);
}

result<std::string_view> to_text(const object& item) {
    if (item.type != object_type::melody && item.type != object_type::vcard && item.type != object_type::vcalendar) {
        return wrong_kind(item, "melody, vcard or vcalendar");
    }
    return as_text(item.data);
}

}  // namespace emskit
