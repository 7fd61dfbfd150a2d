#include "message/join/object_list.hpp"

#include <algorithm>
#include <utility>

#include "core/sentence.hpp"

namespace emskit::joining {
namespace {

warning past_limit(std::string_view name, std::size_t value) {
    return {errc::limit_exceeded, "objects", sentence("those past ", name, " (", value, ") were left out")};
}

}  // namespace

warning too_many_objects(const join_limits& limits) { return past_limit("max_objects", limits.max_objects); }

bool object_list::has_room(std::size_t data_size) {
    const bool too_many = entries_.size() >= limits_.max_objects;
    if (!too_many && data_size <= limits_.max_object_bytes - data_size_) return true;
    if (!std::exchange(warned_, true)) {
        warnings_.add(too_many ? too_many_objects(limits_) : past_limit("max_object_bytes", limits_.max_object_bytes));
    }
    return false;
}

void object_list::add(entry found) {
    if (!has_room(found.item.data.size())) return;
    data_size_ += found.item.data.size();
    entries_.push_back(std::move(found));
}

void object_list::finish(joined_message& joined) {
    const auto sort_key = [](const entry& found) { return std::pair(found.item.position, found.order); };
    if (!std::ranges::is_sorted(entries_, {}, sort_key)) std::ranges::stable_sort(entries_, {}, sort_key);
    joined.content.objects.reserve(entries_.size());
    joined.carriers.reserve(entries_.size());
    for (entry& found : entries_) {
        joined.content.objects.push_back(std::move(found.item));
        joined.carriers.push_back(found.carried_as);
    }
}

}  // namespace emskit::joining
