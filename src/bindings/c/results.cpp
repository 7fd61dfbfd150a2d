#include <limits>

#include "bindings/c/handles.hpp"

namespace emskit::bindings {
namespace {

emskit_result no_memory{.error = emskit_fault({errc::limit_exceeded, "memory", "there is not enough"})};

std::int32_t offset_in(const emskit_fault* fault, offset_unit unit) noexcept {
    if (fault == nullptr || !fault->cause.offset || fault->cause.unit != unit) return -1;
    const std::size_t offset = *fault->cause.offset;
    return offset <= std::numeric_limits<std::int32_t>::max() ? static_cast<std::int32_t>(offset) : -1;
}

const emskit_result::item* item_of(const emskit_result* result, std::size_t index) noexcept {
    return result != nullptr ? item_at(result->items, index) : nullptr;
}

}  // namespace

emskit_result* out_of_memory() noexcept { return &no_memory; }

error current_error() {
    try {
        throw;
    } catch (const bad_result& refused) {
        return refused.cause();
    } catch (const std::bad_alloc&) {
        throw;
    } catch (const std::exception& unexpected) {
        return {errc::unsupported, "internal", unexpected.what()};
    }
}

void refuse_argument(std::string name, std::string why) {
    throw bad_result({errc::invalid_argument, std::move(name), std::move(why)});
}

}  // namespace emskit::bindings

using namespace emskit;
using namespace emskit::bindings;

emskit_fault::emskit_fault(error fault, std::size_t at_line)
    : cause(std::move(fault)),
      line(at_line),
      text((line == 0 ? "" : "line " + std::to_string(line) + ": ") + to_string(cause)) {}

const char* emskit_version() { return EMSKIT_VERSION; }

const emskit_fault* emskit_result_error(const emskit_result* result) {
    return result != nullptr && result->error ? &*result->error : nullptr;
}

size_t emskit_result_warning_count(const emskit_result* result) {
    return result != nullptr ? result->warnings.size() : 0;
}

const emskit_fault* emskit_result_warning(const emskit_result* result, size_t index) {
    return result != nullptr ? item_at(result->warnings, index) : nullptr;
}

size_t emskit_result_count(const emskit_result* result) {
    return result != nullptr ? result->items.size() + result->messages.size() : 0;
}

const emskit_message* emskit_result_message(const emskit_result* result, size_t index) {
    return result != nullptr ? item_at(result->messages, index) : nullptr;
}

const uint8_t* emskit_result_octets(const emskit_result* result, size_t index, size_t* size) {
    const auto* const item = item_of(result, index);
    return lend(item != nullptr ? &item->octets : nullptr, size);
}

const char* emskit_result_text(const emskit_result* result, size_t index) {
    const auto* const item = item_of(result, index);
    return item != nullptr ? item->octets.c_str() : nullptr;
}

const char* emskit_result_media_type(const emskit_result* result, size_t index) {
    const auto* const item = item_of(result, index);
    return item != nullptr ? item->media_type.c_str() : nullptr;
}

void emskit_result_free(emskit_result* result) {
    if (result != out_of_memory()) delete result;
}

const char* emskit_fault_code(const emskit_fault* fault) {
    return fault != nullptr ? to_string(fault->cause.code) : nullptr;
}

const char* emskit_fault_field(const emskit_fault* fault) {
    return fault != nullptr ? fault->cause.field.c_str() : nullptr;
}

int32_t emskit_fault_offset(const emskit_fault* fault) { return offset_in(fault, offset_unit::octet); }

int32_t emskit_fault_bit_offset(const emskit_fault* fault) { return offset_in(fault, offset_unit::bit); }

size_t emskit_fault_line(const emskit_fault* fault) { return fault != nullptr ? fault->line : 0; }

const char* emskit_fault_text(const emskit_fault* fault) { return fault != nullptr ? fault->text.c_str() : nullptr; }
