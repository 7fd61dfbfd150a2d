#include "codec/pen/archive.hpp"

#include <algorithm>
#include <climits>

#include "codec/pen/fields.hpp"
#include "core/sentence.hpp"

namespace emskit::pen {

archive::archive() : tracker_({}) {}

archive::archive(byte_view stream, const scene::limits& limits, std::vector<annotation>* notes)
    : in_(stream), tracker_(limits), notes_(notes) {
    if (!tracker_.allow_input(stream.size())) in_->fail(tracker_.fault());
}

archive::part::part(archive& io, std::string_view name) : io_(io) {
    io.parts_.push_back({.name = name});
    if (io.notes_ != nullptr) io.parts_.back().note.emplace(name, io.offset(), io.offset());
    io.last_field_ = io.offset();
    io.enter(name);
}

archive::part::~part() { io_.close_part(); }

void archive::close_part() {
    open_part closing = std::move(parts_.back());
    parts_.pop_back();
    enter(parts_.empty() ? "stream" : parts_.back().name);
    // A part that a fault cut short is listed only for the whole ones inside it.
    if (!closing.note || (!ok() && closing.children.empty())) return;
    annotation whole = closing.note->finish();
    whole.name = closing.name;
    whole.bit_length = offset() - whole.bit_offset;
    whole.children = std::move(closing.children);
    (parts_.empty() ? *notes_ : parts_.back().children).push_back(std::move(whole));
}

void archive::name_part(std::string_view name) {
    if (!ok()) return;
    parts_.back().name = name;
    enter(name);
}

void archive::enter(std::string_view name) {
    if (in_) in_->enter(name);
    out_.enter(name);
}

const first_fault& archive::faults() const noexcept {
    if (in_) return *in_;
    return out_;
}

int archive::bits(int code, int width) {
    last_field_ = offset();
    return more_bits(code, width);
}

int archive::more_bits(int code, int width) {
    if (!ok()) return 0;
    if (in_) return static_cast<int>(in_->bits(width));
    out_.bits(code, width);
    return ok() ? code : 0;
}

void archive::flag(std::string_view name, bool& value) {
    value = bit(value);
    show(name, value);
}

void archive::number(std::string_view name, int& value, int width, const field_range& range) {
    value = ranged(name, value, width, range);
    if (range.unit == 1) return show(name, value);
    show(name, value * range.unit);
}

int archive::ranged(std::string_view name, int value, int width, const field_range& range) {
    if (!ok()) return range.least;
    const int most = std::min(range.most, range.least + all_ones(width));
    if (reading()) value = range.least + bits(0, width);
    if (value < range.least || value > most) {
        std::string words(name);
        std::ranges::replace(words, '_', ' ');
        refuse(sentence("the ", words, " is ", value, ", but must be from ", range.least, " to ", most));
        return range.least;
    }
    if (!reading()) bits(value - range.least, width);
    return value;
}

bool archive::terminator(bool due, int width) {
    if (reading()) due = static_cast<int>(in_->peek(width)) == all_ones(width);
    if (due) bits(all_ones(width), width);
    return due;
}

bool archive::padding() {
    constexpr std::size_t longest_peek = 32;
    const std::size_t left = in_->remaining();
    const bool zeros = left <= longest_peek && in_->peek(left) == 0;
    if (left >= CHAR_BIT && !zeros) return false;
    enter("padding");
    last_field_ = offset();
    require(left < CHAR_BIT, "spare zero octets follow the last element");
    require(zeros, "the bits after the last element are not zero");
    return true;
}

void archive::require(bool holds, std::string_view otherwise) {
    if (!holds && ok()) refuse(std::string(otherwise));
}

void archive::refuse(std::string why) {
    if (in_) return in_->refuse(last_field_, std::move(why));
    out_.refuse(std::move(why));
}

void archive::count_element() {
    if (in_ && !tracker_.spend_elements()) in_->fail(tracker_.fault());
}

void archive::count_point() {
    if (in_ && !tracker_.spend_points(1)) in_->fail(tracker_.fault());
}

}  // namespace emskit::pen
