#include "target.hpp"

#include <algorithm>
#include <cctype>
#include <fstream>
#include <iterator>
#include <set>
#include <stdexcept>

namespace emskit::fuzz {
namespace {

std::vector<target>& registry() {
    static std::vector<target> targets;
    return targets;
}

bool is_word_part(std::uint8_t character) {
    return std::isalnum(character) != 0 || character == '-' || character == '_';
}

}  // namespace

registered::registered(const target& added) { registry().push_back(added); }

std::span<const target> all_targets() { return registry(); }

const target& target_named(std::string_view name) {
    const auto found = std::ranges::find(registry(), name, &target::name);
    if (found == registry().end()) throw std::invalid_argument("there is no fuzz target " + std::string(name));
    return *found;
}

void run_target(const char* name, const std::uint8_t* data, std::size_t size) {
    static const target& chosen = target_named(name);  // A fuzzer has one target.
    const byte_view input(data, size);
    chosen.check(input);
    const std::size_t hash = std::hash<std::string_view>{}(as_text(input));
    for (const costly_check& costly : chosen.costly_checks) {
        if (hash % costly.one_in == 0) costly.check(input);
    }
}

std::vector<std::filesystem::path> source_paths(const std::filesystem::path& folder, std::string_view extension) {
    std::vector<std::filesystem::path> paths;
    std::error_code absent;
    for (const auto& entry : std::filesystem::directory_iterator(EMSKIT_SOURCE_FOLDER / folder, absent)) {
        if (entry.path().string().ends_with(extension)) paths.push_back(entry.path());
    }
    std::ranges::sort(paths);
    return paths;
}

bytes contents_of(const std::filesystem::path& file) {
    std::ifstream in(file, std::ios::binary);
    if (!in) throw std::runtime_error("cannot open " + file.string());
    return {std::istreambuf_iterator<char>(in), {}};
}

inputs source_files(const std::filesystem::path& folder, std::string_view extension) {
    inputs files;
    std::ranges::transform(source_paths(folder, extension), std::back_inserter(files), contents_of);
    if (files.empty()) throw std::runtime_error("there are no seeds in " + folder.string());
    return files;
}

inputs from_texts(std::initializer_list<std::string_view> texts) {
    inputs all;
    for (const std::string_view text : texts) all.emplace_back(text.begin(), text.end());
    return all;
}

inputs words_of_text(const inputs& texts) {
    std::set<bytes> words;
    for (const bytes& text : texts) {
        for (auto start = text.begin(); start != text.end();) {
            const auto end = is_word_part(*start) ? std::find_if_not(start, text.end(), is_word_part)
                                                  : std::find_if(start, text.end(), is_word_part);
            words.emplace(start, end);
            start = end;
        }
    }
    return {words.begin(), words.end()};
}

}  // namespace emskit::fuzz
