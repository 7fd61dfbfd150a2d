#include "codec/wvg/read.hpp"

#include "codec/wvg/element_grammar.hpp"
#include "core/sentence.hpp"

namespace emskit::wvg {

namespace {

void read_elements(bit_reader& in, scene::limit_tracker& tracker, partial_drawing& found) {
    constexpr std::size_t usual_most = 256;  // the stated count is not to be trusted with memory
    reading_archive io(in, tracker);
    structure_checker order;
    std::vector<element>& elements = found.drawing.elements;
    elements.reserve(std::min(found.stated_count, usual_most));
    found.ends.reserve(elements.capacity() + 1);
    for (std::size_t index = 0; index < found.stated_count; ++index) {
        element next;
        grammar::typed_element(io, found.drawing.header, order.local(), next);
        if (auto why = order.admit(next, index + 1 == found.stated_count)) in.refuse(found.ends.back(), *why);
        if (!tracker.spend_elements() || !tracker.allow_depth(order.open_groups())) in.fail(tracker.fault());
        if (!in.ok()) {
            found.fault = in_element(in.fault(), index);
            found.fault->offset = in.fault().offset.value_or(found.ends.back());
            found.fault->unit = offset_unit::bit;
            return;
        }
        elements.push_back(std::move(next));
        found.ends.push_back(in.offset());
    }
}

}  // namespace

error in_element(error fault, std::size_t index) {
    fault.message = sentence("in element ", index, ", ", fault.message);
    return fault;
}

partial_drawing read_as_far_as_possible(byte_view stream, const scene::limits& limits) {
    partial_drawing found;
    scene::limit_tracker tracker(limits);
    bit_reader in(stream);
    if (!tracker.allow_input(stream.size())) in.fail(tracker.fault());
    reading_archive io(in, tracker);
    grammar::header_and_count(io, found.drawing.header, found.stated_count);
    if (in.ok()) {
        found.ends.push_back(in.offset());
        read_elements(in, tracker, found);
    } else {
        found.fault = in.fault();
    }
    return found;
}

result<drawing> read(byte_view stream, const scene::limits& limits) {
    partial_drawing found = read_as_far_as_possible(stream, limits);
    if (found.fault) return *found.fault;
    return std::move(found.drawing);
}

}  // namespace emskit::wvg
