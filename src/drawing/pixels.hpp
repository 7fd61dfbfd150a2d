// Between the rasters of image files and the pictures of EMS.
#pragma once

#include <emskit/drawing/objects.hpp>

#include "image/dither.hpp"

namespace emskit::drawing {

/// A picture or an animation from a file, which can be made at any size up to the most that EMS allows.
class pixel_source {
public:
    /// With `basic_only`, it keeps to what the basic elements can carry.
    static result<pixel_source> make(image::animated_raster frames, bool basic_only, warning_sink warnings);

    /// Whether the file was larger than any EMS picture.
    [[nodiscard]] bool was_too_large() const noexcept { return was_too_large_; }

    /// The octets of its pixels at their best.
    [[nodiscard]] std::size_t full_size() const noexcept;

    /// The best version whose pixels take at most `octets`, or else the least that still shows something.
    [[nodiscard]] result<object> within(std::size_t octets, warning_sink warnings) const;

private:
    struct plan {
        std::size_t longer_side = 0;
        std::size_t frames = 1;
        image::color_depth depth = image::color_depth::black_and_white;
        friend bool operator==(const plan&, const plan&) = default;
    };
    struct extent {
        std::size_t width = 0;
        std::size_t height = 0;
    };

    [[nodiscard]] extent extent_at(std::size_t longer_side) const noexcept;
    [[nodiscard]] std::size_t size_of(const plan& version) const noexcept;
    [[nodiscard]] plan plan_for(std::size_t octets) const noexcept;
    [[nodiscard]] result<bitmap> frame_of(const plan& version, std::size_t index) const;

    image::animated_raster frames_;
    plan best_;
    bool basic_only_ = false;
    bool was_too_large_ = false;
};

}  // namespace emskit::drawing
