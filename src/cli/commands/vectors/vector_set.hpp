// The conformance vectors that `emskit vectors` writes. What a receiver should show is stated as each is made, and
// never taken from our own receiver.
#pragma once

#include <random>
#include <string>
#include <vector>

#include <emskit/message/compose.hpp>
#include <emskit/tpdu/pdu.hpp>

namespace emskit::cli {

/// What a conforming receiver does.
enum class reaction { accept, skip_element, ignore_header, discard_object, adjust, refuse };

/// Whether the clause says so, or is silent, so that the reaction is only the one that emskit chose.
enum class basis { standard, ruling };

struct requirement {
    std::string clause;  ///< Of TS 23.040, unless it names another standard.
    reaction action = reaction::accept;
    basis source = basis::standard;
};

struct test_vector {
    std::string name;
    std::string description;
    requirement rule;
    std::vector<bytes> tpdus;  ///< In the order of sending.
    std::optional<message> shown;
};

/// Gathers vectors, and makes their random parts. One seed gives the same on every system.
class vector_set {
public:
    vector_set(std::uint32_t seed, direction way);

    /// A message that `compose` lays out, and that a receiver shows just as it is.
    void add_composed(std::string name, std::string clause, std::string description, const message& content,
                      compose_options options = {});

    void add(std::string name, requirement rule, std::string description, const std::vector<segment>& segments,
             const message& shown);

    /// A TPDU that cannot be read at all.
    void add_refused(std::string name, std::string clause, std::string description, bytes unit);

    [[nodiscard]] bytes written(const segment& user_data) const;

    /// Characters of one septet each.
    std::string letters(std::size_t count);

    /// Characters that need UCS-2, of one unit each.
    std::string wide_letters(std::size_t count);

    bytes noise(std::size_t count);

    /// Random pixels, as Annex E lays them out. With no frames it is a picture.
    object pixels(object_type type, std::size_t width, std::size_t height, std::size_t frames = 0);

    [[nodiscard]] direction way() const { return way_; }
    [[nodiscard]] const std::vector<test_vector>& all() const { return all_; }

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

}  // namespace emskit::cli
