#include "drawing/vector_candidate.hpp"

#include <random>

#include "core/try.hpp"
#include "drawing/format.hpp"

namespace emskit::drawing {
namespace {

result<candidate::version> write_version(const source& drawing, const options& settings) {
    candidate::version made;
    EMSKIT_TRY(encoding stream, drawing.write(settings, made.warnings));
    made.deviation = stream.deviation;
    EMSKIT_TRY(made.item, make_object(std::move(stream.data), settings.format, settings.type));
    return made;
}

class vector_candidate final : public candidate {
public:
    vector_candidate(source drawing, options settings, version natural)
        : drawing_(std::move(drawing)), settings_(std::move(settings)), natural_(std::move(natural)) {}

    [[nodiscard]] const version& natural() const noexcept override { return natural_; }
    [[nodiscard]] bool goes_whole() const noexcept override { return drawing_.is_already(settings_.format); }
    [[nodiscard]] std::size_t weight() const noexcept override { return natural_.item.data.size(); }

    [[nodiscard]] result<object> estimate(std::size_t octets) const override {
        object stand_in = natural_.item;
        const std::size_t size = stand_in.data.size();
        if (octets >= size && goes_whole()) return stand_in;
        // What is added must not compress; equal drawings must stay equal, to be reused.
        stand_in.data.resize(std::max(octets, least_octets_));
        std::minstd_rand noise(static_cast<std::minstd_rand::result_type>(size));
        for (std::size_t at = size; at < stand_in.data.size(); ++at) {
            stand_in.data[at] = static_cast<std::uint8_t>(noise());
        }
        return stand_in;
    }

    result<version> make(std::size_t octets) override {
        octets = std::max(octets, least_octets_);
        while (true) {
            settings_.max_bytes = octets;
            auto made = write_version(drawing_, settings_);
            if (made || made.error().code != errc::does_not_fit) return made;
            if (octets >= weight()) {
                least_octets_ = weight();
                return natural_;
            }
            octets += octets / 4 + 4;
            least_octets_ = octets;
        }
    }

private:
    source drawing_;
    options settings_;
    version natural_;
    std::size_t least_octets_ = 1;
};

}  // namespace

result<std::unique_ptr<candidate>> make_vector_candidate(source drawing, options settings) {
    settings.max_bytes.reset();
    EMSKIT_TRY(candidate::version natural, write_version(drawing, settings));
    return std::make_unique<vector_candidate>(std::move(drawing), std::move(settings), std::move(natural));
}

}  // namespace emskit::drawing
