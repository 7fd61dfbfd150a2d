#include <algorithm>
#include <array>

#include <emskit/udh/ems_elements.hpp>

namespace emskit {
namespace {

using enum element_class;
using enum element_placement;

constexpr bool repeats = true, once = false;

/// The rules of one identifier, or of all up to `last`.
struct rule_row {
    iei first;
    element_rules rules;
    iei last = first;
};

/// In order of identifier, because `rules_of` uses a binary search.
constexpr auto rule_rows = std::to_array<rule_row>({
    {iei::concatenation_8, {"concatenation, 8-bit reference", sms_control, once, every_segment}},
    {iei::special_message, {"special message indication", sms_control, repeats, every_segment}},
    {iei::ports_8, {"application ports, 8-bit", sms_control, once, every_segment}},
    {iei::ports_16, {"application ports, 16-bit", sms_control, once, every_segment}},
    {iei::smsc_control, {"SMSC control", sms_control, once, every_segment}},
    {iei::source_indicator, {"source indicator", sms_control, repeats, every_segment}},
    {iei::concatenation_16, {"concatenation, 16-bit reference", sms_control, once, every_segment}},
    {iei::wcmp, {"WCMP", sms_control, repeats, every_segment}},
    {iei::text_format, {"text formatting", ems_control}},
    {iei::predefined_sound, {"predefined sound", ems_content}},
    {iei::user_sound, {"user-defined sound", ems_content}},
    {iei::predefined_animation, {"predefined animation", ems_content}},
    {iei::large_animation, {"large animation", ems_content}},
    {iei::small_animation, {"small animation", ems_content}},
    {iei::large_picture, {"large picture", ems_content}},
    {iei::small_picture, {"small picture", ems_content}},
    {iei::variable_picture, {"variable picture", ems_content}},
    {iei::user_prompt, {"user prompt indicator", ems_control}},
    {iei::extended_object, {"extended object", ems_content}},
    {iei::reused_object, {"reused extended object", ems_control}},
    {iei::compression_control, {"compression control", ems_control, once}},
    {iei::distribution_indicator, {"object distribution indicator", ems_control}},
    {iei::standard_wvg, {"standard WVG object", ems_content}},
    {iei::character_wvg, {"character size WVG object", ems_content}},
    {iei::data_request, {"extended object data request", ems_control, once, first_segment}},
    {iei{0x1B}, {"reserved for EMS", ems_control}, iei{0x1F}},
    {iei::email_header, {"e-mail header", sms_control, once, every_segment}},
    {iei::hyperlink, {"hyperlink"}},
    {iei::reply_address, {"reply address", sms_control, once, first_segment}},
    {iei::enhanced_voice_mail, {"enhanced voice mail", sms_control, once, first_segment}},
    {iei::single_shift, {"national single shift", sms_control, once}},
    {iei::locking_shift, {"national locking shift", sms_control, once}},
    {iei::filler, {"filler"}},
    {iei::first_sim_security, {"SIM toolkit security", sms_control, repeats, first_segment}, iei::last_sim_security},
    {iei{0x80}, {"private, end to end"}, iei{0x9F}},
    {iei{0xC0}, {"private to the service centre"}, iei{0xDF}},
});

template <std::size_t Count, class Value>
const char* name_in(const std::array<const char*, Count>& names, Value value) noexcept {
    const auto index = static_cast<std::size_t>(value);
    return index < Count ? names[index] : "reserved";
}

static_assert(std::ranges::is_sorted(rule_rows, {}, &rule_row::last));

}  // namespace

element_rules rules_of(iei id) noexcept {
    const auto* const row = std::ranges::lower_bound(rule_rows, id, {}, &rule_row::last);
    return row != rule_rows.end() && row->first <= id ? row->rules : element_rules{"reserved"};
}

const char* to_string(iei id) noexcept { return rules_of(id).name; }

const char* to_string(text_alignment align) noexcept {
    return name_in(std::array{"left", "center", "right", "automatic"}, align);
}

const char* to_string(text_size size) noexcept { return name_in(std::array{"normal", "large", "small"}, size); }

const char* to_string(text_color color) noexcept {
    static constexpr std::array names{"black",        "dark-gray",   "dark-red",    "dark-yellow",
                                      "dark-green",   "dark-cyan",   "dark-blue",   "dark-magenta",
                                      "gray",         "white",       "bright-red",  "bright-yellow",
                                      "bright-green", "bright-cyan", "bright-blue", "bright-magenta"};
    return name_in(names, color);
}

const char* predefined_sound_name(std::uint8_t number) noexcept {
    static constexpr std::array names{"chimes high", "chimes low", "ding",    "tada",       "notify",
                                      "drum",        "claps",      "fanfare", "chord high", "chord low"};
    return name_in(names, number);
}

const char* predefined_animation_name(std::uint8_t number) noexcept {
    static constexpr std::array names{"flirty",   "glad",       "sceptical", "sad",         "wow",
                                      "crying",   "winking",    "laughing",  "indifferent", "in love",
                                      "confused", "tongue out", "angry",     "glasses",     "devil"};
    return name_in(names, number);
}

}  // namespace emskit
