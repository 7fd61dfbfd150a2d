// What every benchmark program shares. Times on a busy machine mean little, so targets are ratios within one run.
#pragma once

#include <string>
#include <string_view>
#include <utility>

#include <benchmark/benchmark.h>

#include <emskit/core/result.hpp>

namespace emskit::bench {

/// A row of the table that ends a run: how many times faster one benchmark is than another, by their names.
struct comparison {
    std::string ours;
    std::string theirs;   ///< Empty where there is nothing to compare with.
    double at_least = 0;  ///< The program fails below this; 0 is no target.
};

void compare(comparison row);

/// Ends the program unless the outputs of what is being compared agree.
void require(bool agreed, std::string_view what);

/// Adds a benchmark that calls `work(input)` on each of `inputs` in turn, so that no branch predictor learns one.
template <class Inputs, class Work>
void measure(const std::string& name, Inputs inputs, Work work) {
    // Each repetition goes on from where the last one stopped, so that the turns stay regular.
    auto run = [all = std::move(inputs), work = std::move(work),
                next = std::size_t{0}](benchmark::State& state) mutable {
        for ([[maybe_unused]] const auto step : state) {
            benchmark::DoNotOptimize(work(all[next]));
            if (++next == all.size()) next = 0;
        }
    };
    benchmark::RegisterBenchmark(name.c_str(), std::move(run));
}

/// How a program's benchmarks are timed. Their rounds are interleaved either way.
enum class timing {
    median_round,  ///< Of a few long rounds: for work that is slow, or that differs from one round to the next.
    best_round,    ///< Of many short rounds, some of which a busy machine leaves undisturbed.
};

/// Has `main` call a function that checks outputs and adds benchmarks: `const bench::suite decoding(add_decoding);`
struct suite {
    explicit suite(void (*add_benchmarks)(), timing method = timing::median_round);
};

}  // namespace emskit::bench
