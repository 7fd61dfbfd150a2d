#include "support/support.hpp"

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>

#include "core/bit_writer.hpp"

namespace emskit::test {

bytes hex(std::string_view digits) { return must(from_hex(digits)); }

bytes binary(std::string_view digits) {
    bit_writer out;
    for (const char digit : digits) {
        if (digit == '0' || digit == '1') out.flag(digit == '1');
    }
    return must(out.finish());
}

std::string read_file(const std::string& path) {
    std::ifstream in(path, std::ios::binary);
    BOOST_TEST_REQUIRE(in.good(), "cannot open " << path);
    return {std::istreambuf_iterator<char>(in), {}};
}

std::string corpus_path(std::string_view relative) {
    const char* setting = std::getenv("EMSKIT_CORPUS");
    return std::filesystem::path(setting != nullptr ? setting : "../shared/corpus") / relative;
}

std::vector<std::string> corpus_files(std::string_view folder, std::string_view extension) {
    std::vector<std::string> paths;
    for (const auto& entry : std::filesystem::directory_iterator(corpus_path(folder))) {
        if (entry.path().string().ends_with(extension)) paths.push_back(entry.path());
    }
    BOOST_TEST_REQUIRE(!paths.empty(), "no " << extension << " files in " << folder);
    std::ranges::sort(paths);
    return paths;
}

boost::unit_test::precondition needs_corpus() {
    return boost::unit_test::precondition([](boost::unit_test::test_unit_id) {
        boost::test_tools::assertion_result present(std::filesystem::is_directory(corpus_path("")));
        present.message() << "the corpus is absent";
        return present;
    });
}

}  // namespace emskit::test
