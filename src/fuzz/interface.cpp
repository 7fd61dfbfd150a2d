// The functions of <emskit/fuzz.h>.
#include <algorithm>
#include <cstring>

#include <emskit/fuzz.h>

#include "fuzz/mutate/mutator.hpp"
#include "fuzz/referee.hpp"
#include "fuzz/vectors/vector_set.hpp"

namespace emskit::fuzz {
namespace {

/// Gives `work` the format that a number stands for. An unknown number or any exception gives 0 or null.
template <class Work>
auto guarded(unsigned number, Work work) noexcept -> decltype(work(input_format{})) {
    const unsigned kind = number & ~unsigned{EMSKIT_FUZZ_MO};
    if (kind < EMSKIT_FUZZ_UDH || kind > EMSKIT_FUZZ_SEGMENTS) return {};
    try {
        return work({static_cast<input_kind>(kind - EMSKIT_FUZZ_UDH), kind == number ? direction::mt : direction::mo});
    } catch (...) {
        return {};
    }
}

std::size_t copy_out(const bytes& made, std::uint8_t* out) {
    std::ranges::copy(made, out);
    return made.size();
}

}  // namespace
}  // namespace emskit::fuzz

size_t emskit_fuzz_mutate(unsigned format, uint8_t* data, size_t size, size_t max_size, unsigned seed) {
    using namespace emskit::fuzz;
    return guarded(format,
                   [&](input_format known) { return copy_out(mutate(known, {data, size}, max_size, seed), data); });
}

size_t emskit_fuzz_crossover(unsigned format, const uint8_t* first, size_t first_size, const uint8_t* second,
                             size_t second_size, uint8_t* out, size_t max_size, unsigned seed) {
    using namespace emskit::fuzz;
    return guarded(format, [&](input_format known) {
        return copy_out(cross_over(known, {first, first_size}, {second, second_size}, max_size, seed), out);
    });
}

char* emskit_fuzz_referee(unsigned format, const uint8_t* data, size_t size, const char* kinds) {
    using namespace emskit::fuzz;
    return guarded(format, [&](input_format known) {
        const auto wanted = kinds != nullptr ? std::optional<std::string_view>(kinds) : std::nullopt;
        return strdup(read_as_referee(known, {data, size}, wanted).c_str());
    });
}

size_t emskit_fuzz_vectors(unsigned format, unsigned seed,
                           void (*visit)(const emskit_fuzz_vector* vector, void* context), void* context) {
    using namespace emskit::fuzz;
    if (visit == nullptr) return 0;
    return guarded(format, [&](input_format known) {
        std::size_t calls = 0;
        for (const test_vector& each : make_vectors(seed, known.way)) {
            const std::string clause = each.rule.citation();
            const std::string expect = each.shown ? lines_of(*each.shown) : "";
            const std::vector<emskit::bytes> inputs = each.inputs(known.kind);
            for (std::size_t index = 0; index < inputs.size(); ++index, ++calls) {
                const emskit_fuzz_vector given{.name = each.name.c_str(),
                                               .description = each.description.c_str(),
                                               .clause = clause.c_str(),
                                               .basis = name_of(each.rule.source),
                                               .action = name_of(each.rule.action),
                                               .expect = expect.c_str(),
                                               .data = inputs[index].data(),
                                               .size = inputs[index].size(),
                                               .part = index + 1,
                                               .parts = inputs.size()};
                visit(&given, context);
            }
        }
        return calls;
    });
}
