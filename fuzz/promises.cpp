#include "promises.hpp"

#include <algorithm>
#include <stdexcept>

namespace emskit::fuzz {
namespace {

void check_fields(std::span<const annotation> fields, std::size_t input_bits) {
    for (const annotation& field : fields) {
        require(!field.name.empty(), "a field has a name");
        if (field.bit_offset > input_bits || field.bit_length > input_bits - field.bit_offset) {
            broken(field.name + " lies within the input");
        }
        check_fields(field.children, input_bits);
    }
}

}  // namespace

void broken(std::string_view promise, place where) {
    throw std::logic_error(std::string(where.file_name()) + ':' + std::to_string(where.line()) +
                           ": broken promise: " + std::string(promise));
}

void check_error(const error& fault, std::size_t input_size, place where) {
    if (fault.field.empty() || fault.message.empty())
        broken("this names a field and a cause: " + to_string(fault), where);
    const std::size_t end = fault.unit == offset_unit::bit ? input_size * 8 : input_size;
    if (fault.offset.value_or(0) > end) broken("this lies within the input: " + to_string(fault), where);
}

void check_warnings(std::span<const warning> warnings, std::size_t input_size, place where) {
    for (const warning& fault : warnings) check_error(fault, input_size, where);
}

void check_listing(const listing& parts, std::size_t input_size, bool readable) {
    require(parts.fault.has_value() != readable, "a listing has a fault just if reading fails");
    if (parts.fault) check_error(*parts.fault, input_size);
    check_fields(parts.fields, input_size * 8);
}

void add_fields(std::span<const annotation> fields, byte_view input, inputs& words) {
    for (const annotation& field : fields) {
        const byte_view octets = input.subspan(field.bit_offset / 8, field.bit_length / 8);
        const bytes word(octets.begin(), octets.end());
        if (std::ranges::find(words, word) == words.end()) words.push_back(word);
        add_fields(field.children, input, words);
    }
}

}  // namespace emskit::fuzz
