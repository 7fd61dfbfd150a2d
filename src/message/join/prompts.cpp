#include "message/join/prompts.hpp"

#include "core/sentence.hpp"
#include "object/stitch.hpp"

namespace emskit::joining {

void prompt_reader::start(std::size_t count) {
    interrupt();
    awaited_ = count;
}

void prompt_reader::add(std::vector<object> items, std::size_t order) {
    if (awaited_ == 0) {
        for (object& item : items) objects_.add({std::move(item), carrier::basic, order});
        return;
    }
    for (object& item : items) {
        item.prompt = true;
        parts_.push_back(std::move(item));
        orders_.push_back(order);
    }
    // What lies on the two sides of a faulty part does not belong together.
    if (--awaited_ == 0 || items.empty()) release();
}

void prompt_reader::interrupt() {
    if (awaited_ != 0) {
        warnings_.add({errc::truncated, "User Prompt Indicator",
                       sentence(awaited_, " of its objects did not follow, so a picture or melody may be cut short")});
    }
    awaited_ = 0;
    release();
}

void prompt_reader::release() {
    if (auto whole = parts_.size() > 1 ? stitch(parts_) : std::nullopt) {
        objects_.add({std::move(*whole), carrier::strips, orders_.front()});
    } else {
        for (std::size_t i = 0; i < parts_.size(); ++i)
            objects_.add({std::move(parts_[i]), carrier::basic, orders_[i]});
    }
    parts_.clear();
    orders_.clear();
}

}  // namespace emskit::joining
