#pragma once

#include <variant>

#include <emskit/drawing/attach.hpp>

#include "drawing/pixels.hpp"
#include "drawing/source.hpp"

namespace emskit::drawing {

/// An attachment that has been read, and can be made at the size that a message has room for.
class candidate {
public:
    struct version {
        object item;
        double deviation = 0;
        std::vector<warning> warnings;
    };

    static result<candidate> read(const attachment& file, const compose_options& sending, const options& settings,
                                  warning_sink warnings);

    /// What it is when there is no budget.
    [[nodiscard]] const version& natural() const noexcept { return natural_; }

    /// The size that its share of a budget is in proportion to; 0 if it cannot change.
    [[nodiscard]] std::size_t weight() const noexcept;

    /// Costs as many segments as `make` would, near enough, and is quick.
    [[nodiscard]] result<object> estimate(std::size_t octets) const;

    /// The best version within `octets` or, if there is none, a small one; `estimate` then allows for that.
    result<version> make(std::size_t octets);

private:
    std::variant<std::monostate, source, pixel_source> content_;
    options settings_;
    version natural_;
    std::size_t least_octets_ = 1;
};

}  // namespace emskit::drawing
