// Messages of one compressed object, against a text of as many segments.
#pragma once

#include "bench/received.hpp"

namespace emskit::bench {

inline constexpr std::size_t object_variants = 128;
inline const compose_options compressed_only{.carrier = carrier::compressed};

inline std::size_t compressed_segments(const object& item) {
    return count({.objects = {item}}, compressed_only).value().segments;
}

/// Each object takes `long_segments`.
inline void add_reception(const std::string& name, const std::vector<object>& objects, double target) {
    std::vector<arrivals> with_object, with_text;
    auto check = receiver(objects.size());
    for (const std::string& text : texts(script::ascii, long_septets, objects.size())) {
        const std::size_t sender = with_text.size();
        with_text.push_back(delivered({.text = text}, sender));
        const arrivals& tpdus =
            with_object.emplace_back(delivered({.objects = {objects[sender]}}, sender, compressed_only));
        require(tpdus.size() == long_segments && check(tpdus)->content.objects.at(0).data == objects[sender].data,
                name);
    }
    measure(name, with_object, receiver(objects.size()));
    measure("8 PDUs to one text", with_text, receiver(objects.size()));
    compare({name, "8 PDUs to one text", target});
}

}  // namespace emskit::bench
