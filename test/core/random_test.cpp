#include "core/random.hpp"

#include <array>
#include <set>

#include <sys/wait.h>
#include <unistd.h>

#include "support/support.hpp"

namespace emskit::test {

BOOST_AUTO_TEST_CASE(random_words_do_not_repeat) {
    std::set<std::uint64_t> seen;
    for (int drawn = 0; drawn < 1000; ++drawn) seen.insert(system_random());
    BOOST_TEST(seen.size() == 1000U);
}

BOOST_AUTO_TEST_CASE(a_forked_child_does_not_repeat_its_parent) {
    for (int round = 0; round < 2; ++round) {  // at least once with words in hand
        system_random();
        std::array<int, 2> ends{};
        BOOST_TEST_REQUIRE(pipe(ends.data()) == 0);
        const pid_t child = fork();
        BOOST_TEST_REQUIRE(child >= 0);
        const std::uint64_t own = system_random();
        if (child == 0) _exit(::write(ends[1], &own, sizeof own) > 0 ? 0 : 1);
        std::uint64_t of_child = own;
        close(ends[1]);
        BOOST_TEST(::read(ends[0], &of_child, sizeof of_child) > 0);
        close(ends[0]);
        waitpid(child, nullptr, 0);
        BOOST_TEST(of_child != own);
    }
}

}  // namespace emskit::test
