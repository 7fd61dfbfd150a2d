#pragma once

#include <memory>
#include <span>

#include <emskit/drawing/attach.hpp>

namespace emskit::drawing {

/// An attachment that has been read, and can be made at the size that a message has room for. Sizes are the octets
/// that its data takes in the message, so those of a picture are counted after LZSS if the message may use it.
class candidate {
public:
    struct version {
        object item;
        double deviation = 0;
        std::vector<warning> warnings;
    };

    candidate() = default;
    candidate(const candidate&) = delete;
    candidate& operator=(const candidate&) = delete;
    virtual ~candidate() = default;

    /// Whether it has no natural size until `settle` gives it one. Only `estimate` and `make` work before that.
    [[nodiscard]] virtual bool needs_settling() const noexcept { return false; }

    /// Makes the natural version the best one at the first of these sizes, rising, at which it looks right.
    virtual result<void> settle(std::span<const std::size_t> /*sizes*/) { return {}; }

    /// What it is when the caller sets no budget.
    [[nodiscard]] virtual const version& natural() const noexcept = 0;

    /// Whether the natural version is the file itself, or all that it says. Only the caller's own budget changes that.
    [[nodiscard]] virtual bool goes_whole() const noexcept = 0;

    /// The size that its share of a budget is in proportion to; 0 if it cannot change.
    [[nodiscard]] virtual std::size_t weight() const noexcept = 0;

    /// Costs as many segments as `make` would, near enough, and is quick.
    [[nodiscard]] virtual result<object> estimate(std::size_t octets) const = 0;

    /// The best version within `octets` or, if there is none, a small one; `estimate` then allows for that.
    virtual result<version> make(std::size_t octets) = 0;
};

/// Tells what kind of file it is, and reads it.
result<std::unique_ptr<candidate>> read_attachment(const attachment& file, const compose_options& sending,
                                                   const options& settings, warning_sink warnings);

}  // namespace emskit::drawing
