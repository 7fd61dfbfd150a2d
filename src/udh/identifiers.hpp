// Which typed value goes with which identifier.
#pragma once

#include <concepts>

#include <boost/mp11/algorithm.hpp>

#include <emskit/udh/header.hpp>

namespace emskit::ie {

inline iei identifier(const element& raw) noexcept { return raw.id; }
inline iei identifier(const sim_security& security) noexcept { return security.id; }
inline iei identifier(const ports& pair) noexcept { return pair.wide ? iei::ports_16 : iei::ports_8; }
inline iei identifier(const concatenation& part) noexcept {
    return part.wide ? iei::concatenation_16 : iei::concatenation_8;
}

/// Every other type has one identifier.
template <class Element>
concept has_one_identifier = std::same_as<decltype(Element::id), const iei>;

template <has_one_identifier Element>
iei identifier(const Element& /*value*/) noexcept {
    return Element::id;
}

/// A value of the type for an identifier, with nothing read into it yet.
inline any blank_value(iei id) {
    if (id == iei::concatenation_8 || id == iei::concatenation_16)
        return concatenation{.wide = id == iei::concatenation_16};
    if (id == iei::ports_8 || id == iei::ports_16) return ports{.wide = id == iei::ports_16};
    if (id >= iei::first_sim_security && id <= iei::last_sim_security) return sim_security{id};
    any value = element{id};
    boost::mp11::mp_for_each<boost::mp11::mp_transform<std::type_identity, any>>(
        [&]<class Element>(std::type_identity<Element>) {
            if constexpr (has_one_identifier<Element>) {
                if (Element::id == id) value.emplace<Element>();
            }
        });
    return value;
}

}  // namespace emskit::ie
