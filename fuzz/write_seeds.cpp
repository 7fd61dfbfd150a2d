// write_seeds FOLDER [TARGET]...: gives each target a folder there, with its seeds/, dictionary and max_size.
#include <algorithm>
#include <fstream>
#include <iostream>
#include <string>

#include <emskit/core/hex.hpp>

#include "target.hpp"

namespace emskit::fuzz {
namespace {

/// The engines ignore longer words.
constexpr std::size_t longest_word = 64;

void write_file(const std::filesystem::path& file, std::string_view contents) {
    std::ofstream out(file, std::ios::binary);
    if (!(out << contents << std::flush)) throw std::runtime_error("cannot write " + file.string());
}

std::string as_dictionary(const inputs& words) {
    std::string lines;
    for (const bytes& word : words) {
        if (word.size() < 2 || word.size() > longest_word) continue;
        lines += '"';
        for (const std::uint8_t& octet : word) lines += "\\x" + to_hex({&octet, 1});
        lines += "\"\n";
    }
    return lines;
}

void write_target(const target& chosen, const std::filesystem::path& folder) {
    std::filesystem::remove_all(folder / "seeds");
    std::filesystem::create_directories(folder / "seeds");
    const inputs seeds = chosen.seeds();
    std::size_t number = 0;
    for (const bytes& seed : seeds) write_file(folder / "seeds" / std::to_string(++number), as_text(seed));
    for (const auto& finding : source_paths(std::filesystem::path("fuzz/findings") / chosen.name)) {
        std::filesystem::copy(finding, folder / "seeds");
    }
    if (chosen.words != nullptr) write_file(folder / "dictionary", as_dictionary(chosen.words(seeds)));
    write_file(folder / "max_size", std::to_string(chosen.max_size));
}

}  // namespace
}  // namespace emskit::fuzz

int main(int count, char** words) try {
    using namespace emskit::fuzz;
    if (count < 2) throw std::invalid_argument("give a folder, and the names of targets if not all are wanted");
    std::vector<target> chosen(all_targets().begin(), all_targets().end());
    if (count > 2) chosen.clear();
    std::transform(words + 2, words + count, std::back_inserter(chosen), target_named);
    for (const target& each : chosen) write_target(each, std::filesystem::path(words[1]) / each.name);
} catch (const std::exception& fault) {
    std::cerr << "write_seeds: " << fault.what() << '\n';
    return 1;
}
