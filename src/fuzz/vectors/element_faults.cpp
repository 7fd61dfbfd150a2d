// Each element that has a layout, broken in each way and in each alphabet: empty, too short, too long, cut off by the
// end of the header, repeated, and with each field at each end of its range.
#include <algorithm>
#include <cctype>

#include "core/sentence.hpp"
#include "fuzz/records.hpp"
#include "fuzz/samples.hpp"
#include "fuzz/vectors/expectation.hpp"

namespace emskit::fuzz {
namespace {

/// Which of an element's samples to build.
struct sample_choice {
    unsigned ordinal = 1;  ///< 1 or 2. Nearly every field has this value, so the two samples differ.
    std::optional<unsigned> reference{};
    bool optional_fields = true;
    std::optional<std::size_t> rest_size{};      ///< Of a last field that takes any length.
    std::optional<std::size_t> extreme_field{};  ///< The index of a field that is given its lowest or highest value.
    bool highest = false;
};

class sample_source : public field_source {
public:
    sample_source(iei id, const sample_choice& choice) noexcept : id_(id), choice_(choice) {}

    unsigned number(std::string_view name, unsigned width) override {
        if (is_extreme(name)) return choice_.highest ? ~0U : 0;
        if (name == "reserved" || name == "extended kind" || name == "delete confirmation") return 0;
        if (name == "reference") return choice_.reference.value_or(choice_.ordinal);
        // These ports are free for any application.
        constexpr unsigned free_8_bit_ports = 240, free_16_bit_ports = 16000;
        if (id_ == iei::ports_8) return free_8_bit_ports + choice_.ordinal;
        if (id_ == iei::ports_16) return free_16_bit_ports + choice_.ordinal;
        return width == 1 ? choice_.ordinal % 2 : choice_.ordinal;
    }

    bytes octets(std::optional<std::size_t> count) override {
        const byte_view file = sample_file(id_);
        bytes content(file.begin(), file.end());
        // A count that no segment could hold is followed by just one octet.
        const std::size_t size = count.value_or(choice_.rest_size.value_or(std::max<std::size_t>(file.size(), 1)));
        constexpr std::uint8_t stripes = 0x55;
        content.resize(size < max_user_data ? size : 1, static_cast<std::uint8_t>(stripes * choice_.ordinal));
        return content;
    }

    bytes address_field(std::string_view name) override {
        constexpr std::size_t usual_digits = 10;
        if (!is_extreme(name)) return address_of_digits(usual_digits + choice_.ordinal);
        return address_of_digits(choice_.highest ? address::max_digits + 1 : 0);
    }

    bool has_optional_fields() override { return choice_.optional_fields; }

    /// The names of the numbers and addresses that have been asked for.
    [[nodiscard]] const std::vector<std::string_view>& fields() const { return fields_; }

private:
    bool is_extreme(std::string_view name) {
        fields_.push_back(name);
        return choice_.extreme_field == fields_.size() - 1;
    }

    iei id_;
    sample_choice choice_;
    std::vector<std::string_view> fields_;
};

/// "Concatenation, 8-bit reference" as "concatenation-8-bit-reference".
std::string hyphenated(std::string_view words) {
    std::string name;
    for (const char letter : words) {
        if (letter != ',') name += letter == ' ' ? '-' : static_cast<char>(std::tolower(letter));
    }
    return name;
}

/// The vectors of one element in one alphabet.
class element_faults {
public:
    element_faults(vector_set& set, iei id, alphabet coding) : set_(set), id_(id), coding_(coding) {}

    void add_all() {
        add_too_short();
        add_too_long();
        add_cut_off();
        add_repeated();
        add_out_of_range();
    }

private:
    void add_too_short() {
        const built_element least = sample({.optional_fields = false, .rest_size = 0});
        raw_element shorter = least.raw;
        if (shorter.data.empty()) return add_if_faulty("empty", "has no data", least);
        add_skipped("empty", "has no data", {id_});
        shorter.data.pop_back();
        if (!shorter.data.empty()) add_skipped("short", "has one octet too few", shorter);
        if (least.takes_any_length) add_if_faulty("no-content", "ends after its position", least);
    }

    void add_too_long() {
        built_element most = sample();
        if (most.takes_any_length) {
            for (std::size_t size = 0; size < max_user_data && !most.breaks_layout; ++size) {
                most = sample({.rest_size = size});
            }
            if (most.breaks_layout) add_skipped("long", "has one octet too many", most.raw);
            return;
        }
        raw_element longer = most.raw;
        longer.data.push_back(0);
        if (!most.ignores_surplus) return add_skipped("long", "has one octet too many", longer);
        add("long", "has one octet too many, which is dropped", {longer}, [&](expectation& expected) {
            expected.add(most);
            return requirement{clause_of(id_), reaction::adjust, basis::ruling};
        });
    }

    void add_cut_off() {
        bytes header = header_of(std::array{final_sound(), sample().raw});
        header.pop_back();
        --header[0];
        const sample_body body = body_beside(header.size());
        set_.add(name("cut"), {"9.2.3.24", reaction::ignore_header},
                 described("lacks its last octet, where the header ends, so the sound before it goes too"),
                 {body.after(header)}, body.shown());
    }

    void add_repeated() {
        // Other standards say whether the first two repeat, and object_faults.cpp repeats the records.
        if (id_ == iei::wcmp || id_ == iei::first_sim_security || is_record(id_)) return;
        const bool numbers_segments = id_ == iei::concatenation_8 || id_ == iei::concatenation_16;
        const built_element first = sample({.reference = numbers_segments ? set_.next_reference() : 1U});
        const built_element second = sample({.ordinal = 2});
        if (rules_of(id_).repeatable) {
            add("twice", "comes twice, as it may", {first.raw, second.raw}, [&](expectation& expected) {
                expected.add(first);
                return expected.add(second);
            });
        } else {
            add("twice", "may not be repeated, so the last counts", {second.raw, first.raw},
                [&](expectation& expected) {
                    expected.add(first);
                    return requirement{"9.2.3.24", reaction::skip_element};
                });
        }
    }

    void add_out_of_range() {
        if (is_record(id_)) return;
        sample_source usual(id_, {});
        build_element(id_, usual);
        const std::vector<std::string_view>& fields = usual.fields();
        for (std::size_t index = 0; index < fields.size(); ++index) {
            const auto namesakes = std::ranges::count(std::span(fields).first(index), fields[index]);
            const std::string field =
                namesakes == 0 ? sentence(fields[index]) : sentence(fields[index], ' ', namesakes + 1);
            add_if_faulty(hyphenated(field) + "-0", sentence("has 0 in its field '", field, "'"),
                          sample({.extreme_field = index}));
            add_if_faulty(hyphenated(field) + "-high", sentence("has too high a value in its field '", field, "'"),
                          sample({.extreme_field = index, .highest = true}));
        }
    }

    void add_skipped(std::string_view fault, std::string_view how, const raw_element& faulty) {
        add(fault, how, {faulty},
            [&](expectation&) { return requirement{clause_of(id_), reaction::skip_element, basis::ruling}; });
    }

    void add_if_faulty(std::string_view fault, std::string_view how, const built_element& built) {
        const sample_body any_body{data_coding{}, bytes(sample_length)};
        if (expectation(any_body).add(built).action == reaction::accept) return;
        add(fault, how, {built.raw}, [&](expectation& expected) { return expected.add(built); });
    }

    /// Sends the elements and then the final sound, if a segment can hold them. `judge` states what follows.
    void add(std::string_view fault, std::string_view how, std::vector<raw_element> elements, const auto& judge) {
        elements.push_back(final_sound());
        if (header_size_of(elements) > max_user_data) return;
        const bytes header = header_of(elements);
        const sample_body body = body_beside(header.size());
        expectation expected(body);
        const requirement rule = judge(expected);
        set_.add(name(fault), rule, described(how).append(expected.adjustment()), {body.after(header)},
                 expected.with_final_sound());
    }

    sample_body body_beside(std::size_t header_size) {
        const std::size_t unit = coding_ == alphabet::ucs2 ? 2 : 1;
        // The URL of a hyperlink's second sample ends one character later.
        const std::size_t length = id_ == iei::hyperlink ? sample_length + 1 : sample_length;
        sample_body body = set_.body(coding_, std::min(length, body_room(coding_, header_size) / unit));
        if (id_ == iei::hyperlink) {
            // The spaces after the titles of the two samples.
            for (const std::size_t space : {1, 3}) {
                body.octets[space * unit] = 0;
                body.octets[space * unit + unit - 1] = ' ';
            }
        }
        if (coding_ == alphabet::gsm7 && (id_ == iei::single_shift || id_ == iei::locking_shift)) {
            // These show which tables were used: in Turkish they are a dotless i and a G with a breve.
            body.octets.insert(body.octets.end(), {0x07, 0x1B, 0x47});
        }
        return body;
    }

    [[nodiscard]] built_element sample(const sample_choice& choice = {}) const {
        sample_source source(id_, choice);
        return build_element(id_, source);
    }

    static raw_element final_sound() { return {iei::predefined_sound, {0, sound_at(0).data[0]}}; }

    [[nodiscard]] std::string name(std::string_view fault) const {
        return sentence(hyphenated(to_string(id_)), '-', fault, '-', to_string(coding_));
    }

    [[nodiscard]] std::string described(std::string_view how) const {
        return sentence("The element '", to_string(id_), "' ", how);
    }

    vector_set& set_;
    iei id_;
    alphabet coding_;
};

}  // namespace

void add_element_faults(vector_set& set) {
    for (const iei id : known_identifiers()) {
        for (const alphabet coding : every_alphabet) element_faults(set, id, coding).add_all();
    }
}

}  // namespace emskit::fuzz
