#include "drawing/vector_candidate.hpp"

#include "core/try.hpp"
#include "drawing/format.hpp"
#include "message/room_search.hpp"

namespace emskit::drawing {
namespace {

class vector_candidate final : public candidate {
public:
    vector_candidate(source drawing, options settings) : drawing_(std::move(drawing)), settings_(std::move(settings)) {
        settings_.max_bytes.reset();
    }

    /// A drawing that is searched for is left until it is known what sizes are worth having.
    result<void> start() {
        if (goes_whole() || settings_.format == format::cvg || settings_.max_deviation) return settle({});
        EMSKIT_TRY(natural_.item, sample_object(settings_.format, settings_.type));
        return {};
    }

    [[nodiscard]] bool needs_settling() const noexcept override { return !is_settled_; }

    result<void> settle(std::span<const std::size_t> sizes) override {
        auto made = write(settings_, sizes);
        if (!made && made.error().code == errc::does_not_fit && !sizes.empty()) made = write(settings_, {});
        EMSKIT_TRY(natural_, std::move(made));
        is_settled_ = true;
        return {};
    }

    [[nodiscard]] const version& natural() const noexcept override { return natural_; }
    [[nodiscard]] bool goes_whole() const noexcept override { return drawing_.is_already(settings_.format); }
    [[nodiscard]] std::size_t weight() const noexcept override { return natural_.item.data.size(); }

    [[nodiscard]] result<object> estimate(std::size_t octets) const override {
        object stand_in = natural_.item;
        if (octets < stand_in.data.size() || !goes_whole()) {
            resize_with_filler(stand_in.data, std::max(octets, least_octets_));
        }
        return stand_in;
    }

    result<version> make(std::size_t octets) override {
        // No drawing of one shape needs more.
        constexpr std::size_t surely_enough = 4096;
        options within = settings_;
        for (within.max_bytes = std::max(octets, least_octets_);; within.max_bytes = least_octets_) {
            auto made = write(within, {});
            if (made || made.error().code != errc::does_not_fit) return made;
            if (is_settled_ && *within.max_bytes >= weight()) {
                least_octets_ = weight();
                return natural_;
            }
            if (*within.max_bytes >= surely_enough) return made;
            least_octets_ = *within.max_bytes + *within.max_bytes / 4 + 4;
        }
    }

private:
    [[nodiscard]] result<version> write(const options& settings, std::span<const std::size_t> sizes) const {
        version made;
        EMSKIT_TRY(encoding stream, drawing_.write(settings, made.warnings, sizes));
        made.deviation = stream.deviation;
        EMSKIT_TRY(made.item, make_object(std::move(stream.data), settings.format, settings.type));
        return made;
    }

    source drawing_;
    options settings_;
    version natural_;  ///< Until it is settled, only an object of the right kind.
    bool is_settled_ = false;
    std::size_t least_octets_ = 1;
};

}  // namespace

result<std::unique_ptr<candidate>> make_vector_candidate(source drawing, options settings) {
    auto made = std::make_unique<vector_candidate>(std::move(drawing), std::move(settings));
    EMSKIT_CHECK(made->start());
    return made;
}

}  // namespace emskit::drawing
