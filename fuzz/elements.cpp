#include "elements.hpp"

#include <array>
#include <optional>

#include <emskit/object/content.hpp>
#include <emskit/object/picture.hpp>

namespace emskit::fuzz {
namespace {

/// The sizes that `ie::decode` takes for an identifier, if there are few. The library is asked, so that a new element
/// is fuzzed with no change here.
const std::vector<std::size_t>& fixed_sizes(iei id) {
    static std::array<std::optional<std::vector<std::size_t>>, 256> known;
    std::optional<std::vector<std::size_t>>& sizes = known[static_cast<std::size_t>(id)];
    if (sizes) return *sizes;
    sizes.emplace();
    for (std::size_t size = 0; size < 140 && sizes->size() <= 2; ++size) {
        if (ie::decode({id, bytes(size, 1)})) sizes->push_back(size);
    }
    if (sizes->size() > 2) sizes->clear();
    return *sizes;
}

bytes choose_pixels(choices& in, object_type type) {
    const std::size_t width = in.flag() ? 8 * (1 + in.below(4)) : 1 + in.below(16);
    const std::size_t height = in.flag() ? width : 1 + in.below(16);
    const bool moves = type > object_type::color_picture;
    const std::size_t frames = moves ? 1 + in.below(4) : 1;
    bytes data{static_cast<std::uint8_t>(width), static_cast<std::uint8_t>(height)};
    if (moves)
        data.insert(data.end(), {static_cast<std::uint8_t>(frames), in.flag() ? in.octet() : std::uint8_t{0x40}});
    const bytes pixels = in.filler(frames * ((width * height * static_cast<std::size_t>(*depth_of(type)) + 7) / 8));
    data.insert(data.end(), pixels.begin(), pixels.end());
    return data;
}

bytes choose_melody(choices& in) {
    std::string text = "BEGIN:IMELODY\r\nVERSION:1.2\r\nFORMAT:CLASS1.0\r\nMELODY:";
    for (std::size_t notes = in.below(64); notes > 0; --notes) text += notes % 2 == 0 ? "c2" : "#d3";
    text += as_text(in.take(in.below(4)));
    return make_melody(text + "\r\nEND:IMELODY\r\n").data;
}

}  // namespace

raw_element choose_element(choices& in) {
    const iei id = in.one_in(8) ? iei{in.octet()} : in.below<iei>(static_cast<std::size_t>(iei::locking_shift) + 1);
    bytes data;
    if (id == iei::variable_picture && !in.one_in(8)) {
        data = {in.octet(), in.below<std::uint8_t>(4), in.below<std::uint8_t>(20)};
        std::ranges::copy(in.filler(std::size_t{data[1]} * data[2]), std::back_inserter(data));
    } else if (id == iei::user_sound && in.flag()) {
        data = {in.octet()};
        std::ranges::copy(choose_melody(in), std::back_inserter(data));
    } else {
        const auto& sizes = fixed_sizes(id);
        const std::size_t size = sizes.empty() || in.one_in(8) ? in.below(40) : sizes[in.below(sizes.size())];
        const byte_view given = in.take(size > 40 || size == 33 ? 4 : size);  // pixels are not worth choosing
        data.resize(size);
        std::ranges::copy(given, data.begin());
    }
    return {id, std::move(data)};
}

object choose_object(choices& in) {
    object item{.type = in.one_in(8) ? object_type{in.octet()} : in.below<object_type>(14)};
    if (depth_of(item.type)) {
        item.data = choose_pixels(in, item.type);
    } else if (item.type == object_type::melody) {
        item.data = choose_melody(in);
    } else {
        const bool predefined =
            item.type == object_type::predefined_sound || item.type == object_type::predefined_animation;
        item.data = in.filler(predefined ? 1 : 1 + in.below(400));
    }
    item.prompt = in.one_in(4);
    item.forward = !in.one_in(4);
    return item;
}

void append_element(bytes& header, iei id, byte_view data) {
    header.insert(header.end(), {static_cast<std::uint8_t>(id), static_cast<std::uint8_t>(data.size())});
    header.insert(header.end(), data.begin(), data.end());
}

}  // namespace emskit::fuzz
