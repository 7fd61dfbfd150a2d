// Runs the benchmarks several times each, interleaved, and prints their medians and the ratios between them.
#include <cstdio>
#include <cstdlib>
#include <map>
#include <vector>

#include "bench/bench.hpp"

namespace emskit::bench {
namespace {

template <class Entry>
std::vector<Entry>& registered() {
    static std::vector<Entry> all;
    return all;
}

/// Shows only medians, and keeps them.
class median_reporter : public benchmark::ConsoleReporter {
public:
    median_reporter() : ConsoleReporter(OO_None) {}

    void ReportRuns(const std::vector<Run>& runs) override {
        for (const Run& run : runs) {
            failed = failed || run.error_occurred;
            if (!run.error_occurred && run.repetitions > 1 && run.aggregate_name != "median") continue;
            // Thread CPU time, unless the benchmark asked for the wall clock or measured its own.
            const double time = run.run_name.time_type.empty() ? run.GetAdjustedCPUTime() : run.GetAdjustedRealTime();
            const std::string& arguments = run.run_name.args;
            nanoseconds[run.run_name.function_name + (arguments.empty() ? "" : "/" + arguments)] =
                time * 1e9 / benchmark::GetTimeUnitMultiplier(run.time_unit);
            ConsoleReporter::ReportRuns({run});
        }
    }

    std::map<std::string, double> nanoseconds;
    bool failed = false;
};

/// Whether every target was met. A row is left out if a filter left out one of its benchmarks.
bool print_comparisons(const std::map<std::string, double>& nanoseconds) {
    bool met = true;
    std::printf("\n%-46s %12s  %-46s %12s %8s %7s\n", "Ours", "ns", "Against", "ns", "Ratio", "Target");
    for (const auto& [ours, theirs, at_least] : registered<comparison>()) {
        if (nanoseconds.contains(ours) && theirs.empty())
            std::printf("%-46s %12.1f\n", ours.c_str(), nanoseconds.at(ours));
        if (!nanoseconds.contains(ours) || !nanoseconds.contains(theirs)) continue;
        const double ratio = nanoseconds.at(theirs) / nanoseconds.at(ours);
        std::printf("%-46s %12.1f  %-46s %12.1f %7.2fx", ours.c_str(), nanoseconds.at(ours), theirs.c_str(),
                    nanoseconds.at(theirs), ratio);
        if (at_least > 0) std::printf(" %6.4gx%s", at_least, ratio < at_least ? " MISSED" : "");
        std::printf("\n");
        met = met && ratio >= at_least;
    }
    return met;
}

}  // namespace

void compare(comparison row) { registered<comparison>().push_back(std::move(row)); }

void require(bool agreed, std::string_view what) {
    if (agreed) return;
    std::fprintf(stderr, "the outputs differ: %s\n", std::string(what).c_str());
    std::exit(EXIT_FAILURE);
}

suite::suite(void (*add_benchmarks)()) { registered<void (*)()>().push_back(add_benchmarks); }

}  // namespace emskit::bench

int main(int count, char** given) {
    using namespace emskit::bench;
    // The caller's options come after these, and so win.
    std::vector<std::string> defaults{"--benchmark_repetitions=9", "--benchmark_min_time=0.05",
                                      "--benchmark_enable_random_interleaving=true"};
    std::vector<char*> arguments{given[0]};
    for (std::string& option : defaults) arguments.push_back(option.data());
    arguments.insert(arguments.end(), given + 1, given + count);
    count = static_cast<int>(arguments.size());
    benchmark::Initialize(&count, arguments.data());
    if (benchmark::ReportUnrecognizedArguments(count, arguments.data())) return EXIT_FAILURE;

    for (const auto add_benchmarks : registered<void (*)()>()) add_benchmarks();
    median_reporter reporter;
    benchmark::RunSpecifiedBenchmarks(&reporter);
    return print_comparisons(reporter.nanoseconds) && !reporter.failed ? EXIT_SUCCESS : EXIT_FAILURE;
}
