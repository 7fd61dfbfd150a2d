// The entry point that every engine calls. It is compiled once for each target.
#include <cstddef>
#include <cstdint>

namespace emskit::fuzz {
// Declared here so that each of the compilations is quick.
void run_target(const char* name, const std::uint8_t* data, std::size_t size);
}  // namespace emskit::fuzz

extern "C" __attribute__((visibility("default"))) int LLVMFuzzerTestOneInput(const std::uint8_t* data,
                                                                             std::size_t size) {
    emskit::fuzz::run_target(EMSKIT_FUZZ_TARGET, data, size);
    return 0;
}
