#include "drawing/raster_candidate.hpp"

#include "core/try.hpp"
#include "drawing/pixels.hpp"

namespace emskit::drawing {
namespace {

/// What 8 segments, the most that every receiver must handle, leave for pixels beside a short text.
constexpr std::size_t pixels_in_8_segments = 960;

class raster_candidate final : public candidate {
public:
    explicit raster_candidate(pixel_source pixels) : pixels_(std::move(pixels)) {}

    result<void> make_natural() {
        EMSKIT_TRY(natural_, make(goes_whole() ? pixels_.full_size() : pixels_in_8_segments));
        return {};
    }

    [[nodiscard]] const version& natural() const noexcept override { return natural_; }
    [[nodiscard]] bool goes_whole() const noexcept override { return !pixels_.was_too_large(); }
    [[nodiscard]] std::size_t weight() const noexcept override {
        return std::min(pixels_.full_size(), pixels_in_8_segments);
    }
    [[nodiscard]] result<object> estimate(std::size_t octets) const override { return pixels_.within(octets, {}); }

    result<version> make(std::size_t octets) override {
        version made;
        EMSKIT_TRY(made.item, pixels_.within(octets, made.warnings));
        return made;
    }

private:
    pixel_source pixels_;
    version natural_;
};

}  // namespace

result<std::unique_ptr<candidate>> make_raster_candidate(image::animated_raster frames, const compose_options& sending,
                                                         warning_sink warnings) {
    EMSKIT_TRY(pixel_source pixels, pixel_source::make(std::move(frames), sending.basic_only, warnings));
    auto made = std::make_unique<raster_candidate>(std::move(pixels));
    EMSKIT_CHECK(made->make_natural());
    return made;
}

}  // namespace emskit::drawing
