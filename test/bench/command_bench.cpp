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

#include "bench/received.hpp"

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

/// The texts, round and round, each from a new sender.
open_file file_of_pdus(const std::vector<std::string>& all) {
    open_file file = owned(std::tmpfile());
    for (std::size_t sender = 0, pdus = 0; pdus < pdus_in_a_file; ++sender) {
        for (const bytes& octets : delivered({.text = all[sender % all.size()]}, sender)) {
            std::fprintf(file.get(), "00%s\n", to_hex(octets).c_str());
            ++pdus;
        }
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

void add_traffic(const std::string& name, const std::vector<std::string>& all, double target) {
    const open_file input = file_of_pdus(all);
    const auto ours = printed_by(our_command, input, [](std::string_view line) {
        const boost::json::value fields = boost::json::parse(line);
        return std::pair<std::string, std::string>(fields.at("address").as_string(), fields.at("text").as_string());
    });
    const auto theirs = printed_by(gammu_command, input, [](std::string_view line) {
        return std::pair(line.substr(0, line.find(' ')), line.substr(line.find(' ') + 1));
    });
    require(ours == theirs && ours.at(phone_number(0)) == all[0], name);
    measure_process(name, our_command, input);
    measure_process(name + "/gammu", gammu_command, input);
    compare({name, name + "/gammu", target});
}

const suite whole_processes([] {
    add_traffic("decode --json, ASCII", texts(script::ascii, full_septets), 4);
    add_traffic("decode --json, accented", texts(script::accented, full_septets), 4);
    add_traffic("decode --json, 3 segments", texts(script::accented, 3 * 150), 4);
    add_traffic("decode --json, UCS-2", texts(script::cyrillic, full_units), 0);
});

}  // namespace
}  // namespace emskit::bench
