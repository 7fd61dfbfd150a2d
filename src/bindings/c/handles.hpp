// What the handles of <emskit/emskit.h> point to, and the guard that keeps exceptions from crossing it.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <emskit/emskit.h>
#include <emskit/reassembly/received_message.hpp>
#include <emskit/scene/limits.hpp>

struct emskit_fault {
    explicit emskit_fault(emskit::error fault, std::size_t at_line = 0);

    emskit::error cause;
    std::size_t line;
    std::string text;
};

struct emskit_message {
    explicit emskit_message(emskit::received_message&& received, bool is_stored = false);

    emskit::received_message whole;
    std::string address;
    std::string time;
    emskit::scene::limits drawing_limits;
    bool stored;  ///< Whether its id means something: its store outlives the process.
};

struct emskit_result {
    struct item {
        std::string octets;
        std::string media_type;
    };

    std::optional<emskit_fault> error;
    std::vector<emskit_fault> warnings;
    std::vector<item> items;
    std::vector<emskit_message> messages;
};

namespace emskit::bindings {

inline constexpr const char* octets_type = "application/octet-stream";
inline constexpr const char* json_type = "application/json";
inline constexpr const char* svg_type = "image/svg+xml";

/// A result that is being filled.
struct call {
    emskit_result& out;
    std::vector<warning> warnings;

    void add(std::string_view text, std::string media_type) {
        out.items.push_back({std::string(text), std::move(media_type)});
    }
    void add(byte_view octets, std::string media_type = octets_type) { add(as_text(octets), std::move(media_type)); }
};

/// The one result that needs no memory, and is never freed.
emskit_result* out_of_memory() noexcept;

/// The exception that is being handled, as an error. It throws `std::bad_alloc` again.
error current_error();

/// Runs the body of a C function, which may fail by throwing, as `result::value()` does.
template <class Body>
emskit_result* guarded(const Body& body) noexcept {
    try {
        auto out = std::make_unique<emskit_result>();
        call job{*out};
        try {
            body(job);
        } catch (...) {
            out->error.emplace(current_error());
            out->items.clear();
            out->messages.clear();
        }
        for (warning& fault : job.warnings) out->warnings.emplace_back(std::move(fault));
        return out.release();
    } catch (...) {
        return out_of_memory();
    }
}

[[noreturn]] void refuse_argument(std::string name, std::string why);

/// Refuses a null pointer.
template <class Value>
Value* required(Value* pointer, const char* name) {
    if (pointer == nullptr) refuse_argument(name, "it is missing");
    return pointer;
}

inline byte_view octets_at(const void* data, std::size_t size) {
    if (size == 0) return {};
    return {static_cast<const std::uint8_t*>(required(data, "input")), size};
}

/// Null past the end.
template <class Item>
const Item* item_at(const std::vector<Item>& items, std::size_t index) noexcept {
    return index < items.size() ? &items[index] : nullptr;
}

/// Hands out a string or a vector of octets, or its absence, as C takes them.
template <class Octets>
const std::uint8_t* lend(const Octets* octets, std::size_t* size) noexcept {
    static constexpr std::uint8_t empty = 0;
    if (size != nullptr) *size = octets != nullptr ? octets->size() : 0;
    if (octets == nullptr) return nullptr;
    return octets->empty() ? &empty : reinterpret_cast<const std::uint8_t*>(octets->data());
}

}  // namespace emskit::bindings
