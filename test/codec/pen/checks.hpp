// What the tests of Line Drawing and Biji share.
#pragma once

#include <algorithm>
#include <random>
#include <set>

#include <emskit/codec/pen/model.hpp>
#include <emskit/core/annotation.hpp>
#include <emskit/scene/limits.hpp>
#include <emskit/scene/picture.hpp>

#include "core/sentence.hpp"
#include "scene/flatten.hpp"
#include "scene/path.hpp"
#include "scene/still.hpp"
#include "support/support.hpp"

namespace emskit::test {

inline std::vector<scene::shape> shapes_of(const scene::picture& drawn, double seconds = 0) {
    return scene::still(drawn.pages.at(0).nodes, seconds);
}

inline scene::contour contour_of(const scene::shape& drawn) { return scene::to_path(drawn.geometry).contours.at(0); }

/// The start of a contour and the end of each piece, x then y.
inline std::vector<double> nodes_of(const scene::contour& line) {
    std::vector<double> numbers{line.start.x, line.start.y};
    for (const scene::piece& next : line.pieces) numbers.insert(numbers.end(), {end_of(next).x, end_of(next).y});
    return numbers;
}

inline std::vector<double> nodes_of(const scene::shape& drawn) { return nodes_of(contour_of(drawn)); }

inline std::vector<double> bulges_of(const scene::shape& drawn) {
    std::vector<double> bulges;
    for (const scene::piece& next : contour_of(drawn).pieces) {
        const auto* arc = std::get_if<scene::arc_to>(&next);
        bulges.push_back(arc != nullptr ? arc->bulge : 0);
    }
    return bulges;
}

/// Left, top, right and bottom.
inline std::vector<double> box_of(const scene::shape& drawn) {
    const scene::box box = scene::bounds(drawn.geometry);
    return {box.low.x, box.low.y, box.high.x, box.high.y};
}

inline boost::test_tools::predicate_result near(const std::vector<double>& found, const std::vector<double>& wanted,
                                                double slack = 0.006) {
    boost::test_tools::predicate_result same =
        std::ranges::equal(found, wanted, [=](double a, double b) { return std::abs(a - b) <= slack; });
    if (!same) {
        for (const double number : found) same.message() << number << ' ';
    }
    return same;
}

/// A stream to be refused, as bits, with a `^` before the one to blame.
struct bad_stream {
    std::string bits;
    std::string_view words;  ///< Some of the message.
};

template <class Read>
void check_refusals(const std::vector<bad_stream>& cases, Read read) {
    for (auto [bits, words] : cases) {
        BOOST_TEST_INFO_SCOPE(bits);
        std::erase(bits, ' ');
        const std::size_t blamed = bits.find('^');
        std::erase(bits, '^');
        const error fault = refusal(read(binary(bits), scene::limits{}));
        BOOST_TEST(fault.offset.value() == blamed);
        BOOST_TEST((fault.unit == offset_unit::bit));
        BOOST_TEST((fault.message.find(words) != std::string::npos), fault.message);
    }
}

/// Gathers "name" for each annotation and "name.property" for each property.
inline void gather_names(const std::vector<annotation>& fields, std::set<std::string>& names) {
    for (const annotation& field : fields) {
        names.insert(field.name);
        for (const auto& property : field.properties) names.insert(field.name + "." + property.name);
        gather_names(field.children, names);
    }
}

/// Seeded choices for the generators of models.
class dice {
public:
    explicit dice(unsigned seed) : engine_(seed) {}

    int between(int least, int most) { return least + static_cast<int>(engine_() % (most - least + 1)); }
    int bits(int width) { return between(0, (1 << width) - 1); }
    bool flip() { return bits(1) != 0; }
    template <class Enum>
    Enum one_of(int count) {
        return static_cast<Enum>(between(0, count - 1));
    }

    pen::rgb rgb() { return {bits(2), bits(2), bits(2)}; }
    pen::aspect_ratio aspect() { return {one_of<pen::ratio>(3), flip()}; }
    pen::point point(pen::point widths) { return {between(0, (1 << widths.x) - 2), between(0, (1 << widths.y) - 2)}; }
    int signed_value(int width) { return between(1 - (1 << (width - 1)), (1 << (width - 1)) - 1); }

    pen::embedded_text text(int shortest_counted) {
        pen::embedded_text made{.counted = flip()};
        made.octets.resize(made.counted ? between(shortest_counted, 9) : between(0, 2));
        for (std::uint8_t& octet : made.octets) octet = static_cast<std::uint8_t>(bits(8));
        return made;
    }

    pen::run run(pen::run_form form, pen::point first, pen::point later, bool relative, int bulge_bits, int fewest) {
        pen::run made{form, point(first)};
        made.segments.resize(between(fewest, 4));
        for (pen::segment& next : made.segments) {
            next.to = relative ? pen::point{signed_value(later.x), signed_value(later.y)} : point(later);
            if (form == pen::run_form::curve || (form == pen::run_form::hinted_curve && flip())) {
                next.bulge = signed_value(bulge_bits);
            }
        }
        return made;
    }

private:
    std::mt19937 engine_;
};

/// Checks, for many models, that each is read back as written, and that whatever still reads once a bit is flipped
/// is written back bit for bit and can be drawn. Returns the names that their annotations used.
template <class Make, class Read, class Annotate>
std::set<std::string> check_both_directions(Make make, Read read, Annotate annotate) {
    std::set<std::string> names;
    int survivors = 0;
    for (unsigned seed = 0; seed < 300; ++seed) {
        BOOST_TEST_INFO_SCOPE("seed " << seed);
        dice chance(seed);
        const auto model = make(chance);
        const bytes stream = must(write(model));
        BOOST_TEST_REQUIRE((must(read(stream, scene::limits{})) == model));
        gather_names(annotate(stream, scene::limits{}).fields, names);
        for (int round = 0; round < 8; ++round) {
            bytes changed = stream;
            const int octet = chance.between(0, static_cast<int>(changed.size()) - 1);
            changed[octet] ^= 1 << chance.bits(3);
            const auto other = read(changed, scene::limits{});
            if (!other) continue;
            ++survivors;
            BOOST_TEST_REQUIRE(must(write(*other)) == changed);
            const auto drawn = to_scene(*other, {.max_points = 5000});
            BOOST_TEST_REQUIRE((drawn || drawn.error().code == errc::limit_exceeded));
        }
    }
    BOOST_TEST(survivors > 300);
    return names;
}

inline void check_all_seen(const std::set<std::string>& names, std::initializer_list<const char*> wanted) {
    for (const char* name : wanted) BOOST_TEST(names.contains(name), name << " was never generated");
}

}  // namespace emskit::test
