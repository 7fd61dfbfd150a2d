// `emskit decode --json` against a plain Gammu loop, as whole processes, by the CPU time that the system counts.
#include <array>
#include <cstdio>
#include <cstring>
#include <map>
#include <memory>

#include <boost/json/parse.hpp>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <emskit/core/hex.hpp>
#include <emskit/message/send.hpp>

#include "bench/bench.hpp"
#include "bench/traffic.hpp"

namespace emskit::bench {
namespace {

/// Enough that starting a process is a small part of its time.
constexpr std::size_t pdus_in_a_file = 100'000;

using command_line = std::vector<const char*>;
using open_file = std::shared_ptr<std::FILE>;

const command_line our_command{EMSKIT_COMMAND, "decode", "--json", nullptr};
const command_line gammu_command{EMSKIT_GAMMU_LOOP, nullptr};

open_file owned(std::FILE* opened) {
    require(opened != nullptr, "a file could not be opened");
    return {opened, [](std::FILE* file) { std::fclose(file); }};
}

/// Gives the seconds of CPU time, the user's and the system's.
double run(const command_line& command, const open_file& input, const open_file& output) {
    lseek(fileno(input.get()), 0, SEEK_SET);
    posix_spawn_file_actions_t streams;
    posix_spawn_file_actions_init(&streams);
    posix_spawn_file_actions_adddup2(&streams, fileno(input.get()), STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&streams, fileno(output.get()), STDOUT_FILENO);
    pid_t child = 0;
    const int refusal = posix_spawn(&child, command[0], &streams, nullptr, const_cast<char**>(command.data()), environ);
    posix_spawn_file_actions_destroy(&streams);
    int status = 0;
    rusage used{};
    require(refusal == 0 && wait4(child, &status, 0, &used) == child && status == 0,
            std::string(command[0]) + " failed");
    const auto seconds = [](timeval time) {
        return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
    };
    return seconds(used.ru_utime) + seconds(used.ru_stime);
}

/// The text that a command prints for each sender. `split` gives the sender and the text of a line.
std::map<std::string, std::string> printed_by(const command_line& command, const open_file& input, auto split) {
    const open_file output = owned(std::tmpfile());
    run(command, input, output);
    require(std::fseek(output.get(), 0, SEEK_SET) == 0, "the output could not be read back");
    std::map<std::string, std::string> text_from;
    for (std::array<char, 4096> line{}; std::fgets(line.data(), line.size(), output.get()) != nullptr;) {
        const auto [sender, text] = split(std::string_view(line.data(), std::strcspn(line.data(), "\n")));
        text_from[std::string(sender)] += text;
    }
    return text_from;
}

/// The texts, round and round, from the senders in turn and a second apart.
open_file file_of_pdus(const std::vector<std::string>& all) {
    const auto start = timestamp::parse("2026-03-15T14:30:45+01:00").value().instant().value();
    open_file file = owned(std::tmpfile());
    for (std::size_t index = 0, pdus = 0; pdus < pdus_in_a_file; ++index) {
        const timestamp sent = timestamp::make(start + std::chrono::seconds(index), std::chrono::hours(1)).value();
        const auto segments = deliver({.text = all[index % all.size()]}, phone_number(index % senders), sent).value();
        for (const pdu& each : segments) std::fprintf(file.get(), "00%s\n", to_hex(each.tpdu_octets()).c_str());
        pdus += segments.size();
    }
    std::fflush(file.get());
    return file;
}

void measure_process(const std::string& name, const command_line& command, const open_file& input) {
    const auto once = [=, nowhere = owned(std::fopen("/dev/null", "w"))](benchmark::State& state) {
        for ([[maybe_unused]] const auto step : state)
            state.SetIterationTime(run(command, input, nowhere) / pdus_in_a_file);
    };
    benchmark::RegisterBenchmark(name.c_str(), once)->UseManualTime()->Iterations(1)->Repetitions(5);
}

void add_traffic(const std::string& name, const std::vector<std::string>& all, double target = 0) {
    const open_file input = file_of_pdus(all);
    const auto ours = printed_by(our_command, input, [](std::string_view line) {
        const boost::json::value fields = boost::json::parse(line);
        return std::pair<std::string, std::string>(fields.at("address").as_string(), fields.at("text").as_string());
    });
    const auto theirs = printed_by(gammu_command, input, [](std::string_view line) {
        return std::pair(line.substr(0, line.find(' ')), line.substr(line.find(' ') + 1));
    });
    require(ours == theirs && ours.at(phone_number(0)).starts_with(all[0]), name);
    measure_process(name, our_command, input);
    measure_process(name + "/gammu", gammu_command, input);
    compare({name, name + "/gammu", target});
}

void add_all_traffic() {
    constexpr std::size_t three_segments_of_septets = 3 * 150, three_segments_of_units = 3 * 67;
    add_traffic("decode --json, ASCII", texts(script::ascii, full_septets), 7);
    add_traffic("decode --json, French", texts(script::french, full_septets), 6);
    add_traffic("decode --json, Russian", texts(script::cyrillic, full_units), 4);
    add_traffic("decode --json, Chinese", texts(script::chinese, full_units));
    add_traffic("decode --json, emoji", texts(script::emoji, full_units));
    add_traffic("decode --json, short ASCII", texts(script::ascii, short_units));
    add_traffic("decode --json, short Russian", texts(script::cyrillic, short_units));
    add_traffic("decode --json, 3 segments, French", texts(script::french, three_segments_of_septets), 4);
    add_traffic("decode --json, 3 segments, Russian", texts(script::cyrillic, three_segments_of_units));
}

const suite whole_processes(add_all_traffic, timing::best_round);

}  // namespace
}  // namespace emskit::bench
