// What the elements of a lone segment make a receiver show, by the rules of the standard and of
// docs/reference/conformance.md. It is a second statement of those rules, and shares no code with `join`.
#pragma once

#include "fuzz/element_builder.hpp"
#include "fuzz/vectors/vector_set.hpp"

namespace emskit::fuzz {

/// The clause that defines an element. Throws for one that has a layout and no clause.
std::string clause_of(iei id);

class expectation {
public:
    explicit expectation(const sample_body& body) : body_(body), shown_(body.shown()) {}

    /// Takes in the next element, and says how a receiver treats it.
    requirement add(const built_element& built);

    /// How the last faulty value was adjusted, as the end of a sentence; empty if none was.
    [[nodiscard]] std::string_view adjustment() const { return adjustment_; }

    /// The message, given that `sound_at(0)` is the last element.
    [[nodiscard]] message with_final_sound() const;

private:
    /// A reaction that the standard asks for, or that is a ruling.
    struct outcome {
        reaction action = reaction::accept;
        basis source = basis::standard;
    };

    // There is no catch-all, so that a new type of element does not compile until it has a rule.
    outcome apply(const element& raw);
    outcome apply(const ie::concatenation& part);
    outcome apply(const ie::special_message& waiting);
    outcome apply(const ie::ports& pair);
    outcome apply(const ie::smsc_control& control);
    outcome apply(const ie::source_indicator& indicator);
    outcome apply(const ie::wcmp& control);
    outcome apply(const ie::text_format& run);
    outcome apply(const ie::predefined_sound& sound);
    outcome apply(const ie::user_sound& sound);
    outcome apply(const ie::predefined_animation& animation);
    template <iei Id, std::size_t Side, std::size_t Frames>
    outcome apply(const ie::fixed_bitmap<Id, Side, Frames>& bitmap);
    outcome apply(const ie::variable_picture& picture);
    outcome apply(const ie::user_prompt& prompt);
    outcome apply(const ie::extended_object& piece);
    outcome apply(const ie::reused_object& reuse);
    outcome apply(const ie::compression_control& piece);
    outcome apply(const ie::distribution_indicator& indicator);
    outcome apply(const ie::standard_wvg& drawing);
    outcome apply(const ie::character_wvg& drawing);
    outcome apply(const ie::data_request& request);
    outcome apply(const ie::email_header& header);
    outcome apply(const ie::hyperlink& link);
    outcome apply(const ie::reply_address& reply);
    outcome apply(const ie::enhanced_voice_mail& mail);
    outcome apply(const ie::single_shift& shift);
    outcome apply(const ie::locking_shift& shift);
    outcome apply(const ie::sim_security& security);

    outcome adjusted(std::string_view how);

    /// Keeps the current element as it came.
    outcome keep();
    outcome show(object_type type, bytes dimensions, byte_view content, std::size_t position);
    outcome show_drawing(byte_view stream, std::size_t position);

    /// Whatever reaches past the text stops at its end.
    outcome reaching(std::size_t end);
    [[nodiscard]] std::size_t within_text(std::size_t position) const;

    const sample_body& body_;
    const raw_element* current_ = nullptr;
    message shown_;
    shift_tables tables_;
    std::string_view adjustment_;
    object final_sound_ = sound_at(0);
};

}  // namespace emskit::fuzz
