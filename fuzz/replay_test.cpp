// Every seed and every past finding goes through all the checks of its target, with any compiler and no engine.
#include <algorithm>

#include "support/support.hpp"
#include "target.hpp"

using namespace emskit;

namespace {

void replay(const fuzz::target& target, byte_view input, const std::string& name) {
    try {
        target.check(input);
        for (const fuzz::costly_check& costly : target.costly_checks) costly.check(input);
    } catch (const std::exception& broken) {
        BOOST_ERROR(target.name << ", " << name << ": " << broken.what());
    }
}

}  // namespace

BOOST_AUTO_TEST_CASE(seeds_pass_whole_and_cut_in_half) {
    for (const fuzz::target& target : fuzz::all_targets()) {
        const fuzz::inputs seeds = target.seeds();
        BOOST_TEST(!seeds.empty(), target.name << " has no seeds");
        replay(target, {}, "no input");
        for (const byte_view seed : seeds) {
            replay(target, seed, to_hex(seed));
            replay(target, seed.first(seed.size() / 2), "half of " + to_hex(seed));
        }
    }
}

BOOST_AUTO_TEST_CASE(past_findings_stay_fixed) {
    std::size_t replayed = 0;
    for (const fuzz::target& target : fuzz::all_targets()) {
        for (const auto& finding : fuzz::source_paths(std::filesystem::path("fuzz/findings") / target.name)) {
            replay(target, fuzz::contents_of(finding), finding.filename());
            ++replayed;
        }
    }
    BOOST_TEST(replayed > 0U);
}
