// The conformance vectors. What a receiver should show is stated as each is made, and
// never taken from our own receiver.
#pragma once

#include <array>
#include <random>
#include <string>
#include <vector>

#include <emskit/message/compose.hpp>
#include <emskit/tpdu/pdu.hpp>

#include "fuzz/input_format.hpp"

namespace emskit::fuzz {

/// What a conforming receiver does.
enum class reaction { accept, skip_element, ignore_header, discard_object, adjust, refuse };

/// Whether the clause says so, or is silent, so that the reaction is only the one that emskit chose.
enum class basis { standard, ruling };

/// The enumerator's name with `-` for `_`.
const char* name_of(reaction action);
const char* name_of(basis source);

struct requirement {
    std::string clause;  ///< Of TS 23.040, unless it names another standard.
    reaction action = reaction::accept;
    basis source = basis::standard;

    /// The clause after the name of its standard.
    [[nodiscard]] std::string citation() const { return clause.starts_with("TS") ? clause : "TS 23.040 " + clause; }
};

struct test_vector {
    std::string name;
    std::string description;
    requirement rule;
    std::vector<bytes> tpdus;    ///< In the order of sending.
    std::vector<bytes> headers;  ///< Of those TPDUs that have one.
    std::optional<message> shown;

    /// What a parser is given. There are no bare headers if the vector has no header, or its fault hides the header.
    [[nodiscard]] std::vector<bytes> inputs(input_kind kind) const;
};

/// Every vector. One seed gives the same on every system.
std::vector<test_vector> make_vectors(std::uint32_t seed, direction way);

/// Octets worth trying anywhere in an input, in the dictionary format of libFuzzer and AFL++.
std::string make_dictionary();

/// The body of a segment, and the message that it makes alone.
struct sample_body {
    data_coding dcs;
    bytes octets;

    /// In characters. No sample has a pair of surrogates, nor an escape where a position matters.
    [[nodiscard]] std::size_t length() const { return octets.size() / (dcs.alphabet() == alphabet::ucs2 ? 2 : 1); }
    [[nodiscard]] message shown(shift_tables tables = {}) const;
    [[nodiscard]] segment after(byte_view header) const;
};

inline constexpr std::array every_alphabet{alphabet::gsm7, alphabet::octets, alphabet::ucs2};

/// The characters in the body of a faulty segment, where there is room.
inline constexpr std::size_t sample_length = 5;

/// The sound that follows most faults, to show that the receiver carried on.
object sound_at(std::size_t position);

/// Gathers vectors, and makes their random parts.
class vector_set {
public:
    vector_set(std::uint32_t seed, direction way);

    /// A message that `compose` lays out, and that a receiver shows just as it is.
    void add_composed(std::string name, std::string clause, std::string description, const message& content,
                      compose_options options = {});

    void add(std::string name, requirement rule, std::string description, const std::vector<segment>& segments,
             const message& shown);

    /// A TPDU that cannot be read at all. `headers` has its header, if that is faulty on its own.
    void add_refused(std::string name, std::string clause, std::string description, bytes unit,
                     std::vector<bytes> headers = {});

    [[nodiscard]] bytes written(const segment& user_data) const;

    /// Characters of one septet each.
    std::string letters(std::size_t count);

    /// Characters that need UCS-2, of one unit each.
    std::string wide_letters(std::size_t count);

    bytes noise(std::size_t count);

    /// So many letters, which are Cyrillic in UCS-2.
    sample_body body(alphabet coding, std::size_t count = sample_length);

    /// Random pixels, as Annex E lays them out. With no frames it is a picture.
    object pixels(object_type type, std::size_t width, std::size_t height, std::size_t frames = 0);

    [[nodiscard]] direction way() const { return way_; }
    std::vector<test_vector> take() { return std::move(all_); }

    /// A concatenation reference that no vector has had, so that all can be sent to one receiver.
    std::uint8_t next_reference() { return ++reference_; }

private:
    std::mt19937 random_;
    direction way_;
    std::uint8_t reference_;
    std::vector<test_vector> all_;
};

void add_valid_vectors(vector_set& set);
void add_broken_vectors(vector_set& set);
void add_element_faults(vector_set& set);
void add_object_faults(vector_set& set);

}  // namespace emskit::fuzz
