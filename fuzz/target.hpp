// What a fuzz target is. The fuzzers, the writer of seeds and the replay test all find theirs here.
#pragma once

#include <filesystem>
#include <span>
#include <string_view>
#include <vector>

#include <emskit/core/bytes.hpp>

namespace emskit::fuzz {

using inputs = std::vector<bytes>;

/// A check that takes many times as long as its target's first, so that a fuzzer makes it on only a share of the
/// inputs. A hash of the input decides, so a finding replays.
struct costly_check {
    void (*check)(byte_view input);
    std::size_t one_in;
};

struct target {
    std::string_view name;
    void (*check)(byte_view input);  ///< Throws if the library breaks a promise.
    inputs (*seeds)();
    inputs (*words)(const inputs& seeds) = nullptr;  ///< The dictionary, where a format has words of whole octets.
    std::size_t max_size = 512;                      ///< The longest input worth trying.
    std::vector<costly_check> costly_checks{};
};

/// Adds a target to `all_targets`: `const registered lzss_target({"lzss", check_lzss, lzss_seeds});`
struct registered {
    explicit registered(const target& added);
};

std::span<const target> all_targets();

/// Throws if there is none of that name.
const target& target_named(std::string_view name);

/// The sorted paths in a folder of the source tree that have an extension, or all of them; none if it is absent.
std::vector<std::filesystem::path> source_paths(const std::filesystem::path& folder, std::string_view extension = {});

bytes contents_of(const std::filesystem::path& file);

inputs source_files(const std::filesystem::path& folder, std::string_view extension);

inputs from_texts(std::initializer_list<std::string_view> texts);

/// The names, numbers and runs of punctuation in some texts, each once.
inputs words_of_text(const inputs& texts);

}  // namespace emskit::fuzz
