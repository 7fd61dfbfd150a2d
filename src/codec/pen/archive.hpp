// Serialisation by archives. The grammars of Line Drawing and Biji are each written once, as calls on an archive, which
// carries every field either from the stream to the model or the other way. So reading, writing and annotating cannot
// disagree.
#pragma once

#include <limits>
#include <optional>
#include <span>
#include <string_view>
#include <variant>
#include <vector>

#include <emskit/core/annotation.hpp>
#include <emskit/scene/limits.hpp>

#include "codec/common/notes.hpp"
#include "core/bit_reader.hpp"
#include "core/bit_writer.hpp"
#include "scene/limit_tracker.hpp"

namespace emskit::pen {

/// What the codes of a field stand for.
struct field_range {
    int least = 0;                               ///< The value of code 0.
    int most = std::numeric_limits<int>::max();  ///< Codes past it are reserved.
    double unit = 1;                             ///< An annotation shows the value times this.
};

/// The first fault sticks, and from then on fields read as zero. Names must be literals, in snake_case for fields.
class archive {
public:
    /// Writes.
    archive();

    /// Reads, into a model that holds its defaults, and annotates if given a list to do it in.
    archive(byte_view stream, const scene::limits& limits, std::vector<annotation>* notes = nullptr);

    /// The scope of a header or an element. While it lives, errors name it, and fields go into its annotation.
    class part {
    public:
        part(archive& io, std::string_view name);
        ~part();
        part(const part&) = delete;
        part& operator=(const part&) = delete;

    private:
        archive& io_;
    };

    /// Renames the innermost part, once its kind is known.
    void name_part(std::string_view name);

    [[nodiscard]] bool reading() const noexcept { return in_.has_value(); }
    [[nodiscard]] bool annotating() const noexcept { return notes_ != nullptr && ok(); }
    [[nodiscard]] bool ok() const noexcept { return faults().ok(); }
    [[nodiscard]] result<void> status() const { return faults().status(); }

    /// What was written.
    result<bytes> finish() { return out_.finish(); }

    /// Bits that no annotation shows: writes `code` and returns it, or returns what it reads.
    int bits(int code, int width);
    bool bit(bool value) { return bits(value ? 1 : 0, 1) != 0; }

    /// The rest of a field that `bits` began.
    int more_bits(int code, int width);

    void flag(std::string_view name, bool& value);
    void number(std::string_view name, int& value, int width, const field_range& range = {});

    /// An enumeration; codes with no name are reserved.
    template <class Enum>
    void choice(std::string_view name, Enum& value, int width, std::span<const std::string_view> names) {
        const int code = ranged(name, static_cast<int>(value), width, {.most = static_cast<int>(names.size()) - 1});
        value = static_cast<Enum>(code);
        show(name, names[code]);
    }

    /// The bit that says whether an optional part follows.
    template <class Value>
    bool present(std::optional<Value>& value) {
        if (bit(value.has_value()) && !value) value.emplace();
        return value.has_value();
    }

    /// The alternative that the stream has here, and that a model to be written must have.
    template <class Kind, class Variant>
    Kind& as(Variant& value, std::string_view otherwise) {
        if (!std::holds_alternative<Kind>(value)) {
            require(reading(), otherwise);
            value.template emplace<Kind>();
        }
        return std::get<Kind>(value);
    }

    /// Whether a list goes on after `done` items. If not, a terminator of `width` ones is passed. Makes room to read.
    template <class Item>
    bool before_terminator(std::vector<Item>& list, std::size_t done, int width) {
        if (!ok() || terminator(done == list.size(), width)) return false;
        if (reading()) list.emplace_back();
        return true;
    }

    /// The same for the elements of a stream, which end where only padding is left.
    template <class Item>
    bool before_padding(std::vector<Item>& list, std::size_t done) {
        if (!ok() || (reading() ? padding() : done == list.size())) return false;
        if (reading()) list.emplace_back();
        return true;
    }

    /// Fails with the reason `otherwise`, at the last field, unless the condition holds.
    void require(bool holds, std::string_view otherwise);

    /// Charges what is being read to its limits.
    void count_element();
    void count_point();

    /// Adds a value to the annotation of the innermost part.
    template <class Value>
    void show(std::string_view name, const Value& value) {
        if (annotating()) parts_.back().note->add(name, value);
    }

private:
    struct open_part {
        std::string_view name;
        std::optional<codec::note> note;
        std::vector<annotation> children;
    };

    [[nodiscard]] const first_fault& faults() const noexcept;
    [[nodiscard]] std::size_t offset() const noexcept { return in_ ? in_->offset() : out_.offset(); }
    void enter(std::string_view name);
    void close_part();
    void refuse(std::string why);
    int ranged(std::string_view name, int value, int width, const field_range& range);
    bool terminator(bool due, int width);
    bool padding();

    std::optional<bit_reader> in_;
    bit_writer out_;
    scene::limit_tracker tracker_;
    std::vector<annotation>* notes_ = nullptr;
    std::vector<open_part> parts_;
    std::size_t last_field_ = 0;
};

/// The three uses of a grammar.
template <class Model>
using grammar = void (*)(archive&, Model&);

template <class Model>
result<Model> read_with(grammar<Model> rule, byte_view stream, const scene::limits& limits) {
    archive io(stream, limits);
    Model model;
    rule(io, model);
    if (!io.ok()) return io.status().error();
    return model;
}

template <class Model>
result<bytes> write_with(grammar<Model> rule, const Model& model) {
    archive io;
    Model copy = model;  // a rule is written for reading too, so it may assign
    rule(io, copy);
    return io.finish();
}

template <class Model>
listing annotate_with(grammar<Model> rule, byte_view stream, const scene::limits& limits) {
    listing found;
    archive io(stream, limits, &found.fields);
    Model model;
    rule(io, model);
    if (!io.ok()) found.fault = io.status().error();
    return found;
}

}  // namespace emskit::pen
