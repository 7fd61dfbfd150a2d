// Both formats have 64 colours. Rounding each channel alone would tint middle grays, and merge neighbours.
#pragma once

#include <vector>

#include <emskit/scene/style.hpp>

namespace emskit::pen {

/// Gives each colour of one picture a near entry that keeps its hue, and that no unlike colour has taken if that can
/// be helped. Colours that are asked for earlier choose first.
class palette {
public:
    scene::color entry_for(scene::color wanted);

private:
    struct choice {
        scene::color wanted;
        scene::color given;
    };

    [[nodiscard]] double cost_of(choice candidate) const;

    std::vector<choice> choices_;
};

}  // namespace emskit::pen
