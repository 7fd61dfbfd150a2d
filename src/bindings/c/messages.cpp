// A received message and its objects.
#include <emskit/drawing/limits.hpp>
#include <emskit/drawing/objects.hpp>

#include "bindings/c/handles.hpp"
#include "json/write_message.hpp"

namespace emskit::bindings {
namespace {

const object* object_at(const emskit_message* received, std::size_t index) noexcept {
    return received != nullptr ? item_at(received->whole.content.objects, index) : nullptr;
}

}  // namespace
}  // namespace emskit::bindings

using namespace emskit;
using namespace emskit::bindings;

emskit_message::emskit_message(received_message&& received, bool is_stored)
    : whole(std::move(received)),
      address(to_string(whole.address)),
      time(whole.timestamp ? to_string(*whole.timestamp) : ""),
      drawing_limits(drawing::shared_among(whole.content.objects)),
      stored(is_stored) {}

const char* emskit_message_text(const emskit_message* message, size_t* size) {
    const bool has_text = message != nullptr && !message->whole.content.data;
    return reinterpret_cast<const char*>(lend(has_text ? &message->whole.content.text : nullptr, size));
}

const uint8_t* emskit_message_data(const emskit_message* message, size_t* size) {
    const bool has_data = message != nullptr && message->whole.content.data;
    return lend(has_data ? &*message->whole.content.data : nullptr, size);
}

const char* emskit_message_address(const emskit_message* message) {
    return message != nullptr ? message->address.c_str() : nullptr;
}

const char* emskit_message_time(const emskit_message* message) {
    return message != nullptr && !message->time.empty() ? message->time.c_str() : nullptr;
}

int emskit_message_is_complete(const emskit_message* message) {
    return message != nullptr && message->whole.complete() ? 1 : 0;
}

emskit_result* emskit_message_to_json(const emskit_message* message) {
    return guarded([&](call& job) {
        const emskit_message& received = *required(message, "message");
        job.add(json_codec::message_line(received.whole, received.stored), json_type);
    });
}

size_t emskit_object_count(const emskit_message* message) {
    return message != nullptr ? message->whole.content.objects.size() : 0;
}

const char* emskit_object_kind(const emskit_message* message, size_t index) {
    const object* const item = object_at(message, index);
    // NOLINTNEXTLINE(bugprone-suspicious-stringview-data-usage): each name is a whole string literal
    return item != nullptr ? kind_name(*item).data() : nullptr;
}

size_t emskit_object_position(const emskit_message* message, size_t index) {
    const object* const item = object_at(message, index);
    return item != nullptr ? item->position : 0;
}

const uint8_t* emskit_object_data(const emskit_message* message, size_t index, size_t* size) {
    const object* const item = object_at(message, index);
    return lend(item != nullptr ? &item->data : nullptr, size);
}

emskit_result* emskit_object_to_svg(const emskit_message* message, size_t index) {
    return guarded([&](call& job) {
        const object& item = *required(object_at(message, index), "object");
        job.add(drawing::to_svg(item, {.limits = message->drawing_limits}, job.warnings).value(), svg_type);
    });
}

emskit_result* emskit_object_to_files(const emskit_message* message, size_t index) {
    return guarded([&](call& job) {
        const object& item = *required(object_at(message, index), "object");
        for (const drawing::file& each : drawing::to_files(item, message->drawing_limits, job.warnings)) {
            job.add(each.contents, each.media_type);
        }
    });
}
