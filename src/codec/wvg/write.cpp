#include <emskit/codec/wvg/drawing.hpp>

#include "codec/wvg/bit_count.hpp"
#include "codec/wvg/element_grammar.hpp"
#include "codec/wvg/read.hpp"

namespace emskit::wvg {

result<bytes> write(const drawing& picture) {
    bit_writer out;
    writing_archive io(out);
    std::size_t count = picture.elements.size();
    grammar::header_and_count(io, picture.header, count);
    structure_checker order;
    for (std::size_t index = 0; index < count && out.ok(); ++index) {
        grammar::typed_element(io, picture.header, order.local(), picture.elements[index]);
        if (auto why = order.admit(picture.elements[index], index + 1 == count)) out.refuse(*why);
        if (!out.ok()) return in_element(out.fault(), index);
    }
    return out.finish();
}

std::size_t header_bits(const header& head, std::size_t element_count) {
    bit_counter counter;
    writing_archive io(counter);
    grammar::header_and_count(io, head, element_count);
    return counter.total;
}

std::size_t element_bits(const header& head, const element& any, const local_start* local) {
    bit_counter counter;
    writing_archive io(counter);
    grammar::typed_element(io, head, local, any);
    return counter.total;
}

std::size_t drawing_bits(const drawing& picture) {
    std::size_t total = header_bits(picture.header, picture.elements.size());
    const local_start* local = nullptr;
    for (const element& any : picture.elements) {
        total += element_bits(picture.header, any, local);
        local = scope_after(any, local);
    }
    return total;
}

}  // namespace emskit::wvg
