// Runs the benchmarks several times each, interleaved, and prints a time for each and the ratios between them.
#include <algorithm>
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

timing program_timing = timing::median_round;

/// Thread CPU time, unless the benchmark asked for the wall clock or measured its own.
double nanoseconds_of(const benchmark::BenchmarkReporter::Run& run) {
    const double time = run.run_name.time_type.empty() ? run.GetAdjustedCPUTime() : run.GetAdjustedRealTime();
    return time * 1e9 / benchmark::GetTimeUnitMultiplier(run.time_unit);
}

/// Shows one time for each benchmark, and keeps it.
class summary_reporter : public benchmark::ConsoleReporter {
public:
    summary_reporter() : ConsoleReporter(OO_None) {}

    /// This is called with all the rounds of a benchmark, and then with their statistics.
    void ReportRuns(const std::vector<Run>& runs) override {
        if (runs.empty() || runs.front().run_type == Run::RT_Aggregate) return;
        if (const auto faulty = std::ranges::find_if(runs, &Run::error_occurred); faulty != runs.end()) {
            failed = true;
            return ConsoleReporter::ReportRuns({*faulty});
        }
        std::vector<Run> by_time = runs;
        std::ranges::sort(by_time, {}, nanoseconds_of);
        const Run& run = by_time[program_timing == timing::best_round ? 0 : by_time.size() / 2];
        const std::string& arguments = run.run_name.args;
        nanoseconds[run.run_name.function_name + (arguments.empty() ? "" : "/" + arguments)] = nanoseconds_of(run);
        ConsoleReporter::ReportRuns({run});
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

suite::suite(void (*add_benchmarks)(), timing method) {
    registered<void (*)()>().push_back(add_benchmarks);
    program_timing = method;
}

}  // namespace emskit::bench

int main(int count, char** given) {
    using namespace emskit::bench;
    // The caller's options come after these, and so win.
    const bool short_rounds = program_timing == timing::best_round;
    std::vector<std::string> defaults{short_rounds ? "--benchmark_repetitions=41" : "--benchmark_repetitions=9",
                                      short_rounds ? "--benchmark_min_time=0.006" : "--benchmark_min_time=0.05",
                                      "--benchmark_enable_random_interleaving=true"};
    std::vector<char*> arguments{given[0]};
    for (std::string& option : defaults) arguments.push_back(option.data());
    arguments.insert(arguments.end(), given + 1, given + count);
    count = static_cast<int>(arguments.size());
    benchmark::Initialize(&count, arguments.data());
    if (benchmark::ReportUnrecognizedArguments(count, arguments.data())) return EXIT_FAILURE;

    for (const auto add_benchmarks : registered<void (*)()>()) add_benchmarks();
    summary_reporter reporter;
    benchmark::RunSpecifiedBenchmarks(&reporter);
    return print_comparisons(reporter.nanoseconds) && !reporter.failed ? EXIT_SUCCESS : EXIT_FAILURE;
}
