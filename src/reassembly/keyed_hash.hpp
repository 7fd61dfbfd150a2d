#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <limits>
#include <random>

#include <boost/endian/conversion.hpp>
#ifndef __SIZEOF_INT128__
#include <boost/multiprecision/cpp_int.hpp>
#endif

#include <emskit/core/bytes.hpp>

namespace emskit::reassembly {

/// NH, the universal hash of UMAC, on 64-bit words: a sum of products of the input's words, each offset by a secret.
/// NH is proved to make collisions rare for whoever does not know the secrets. The last step, which folds its 128 bits
/// to 64, has no such proof, so this makes hash flooding hard but is not a cryptographic hash.
/// The durable stores keep these values, so changing them changes the stored format.
class keyed_hash {
public:
    explicit keyed_hash(std::uint64_t seed) {
        std::mt19937_64 expand(seed);
        for (pair& secret : secrets_) secret = {expand(), expand()};
        start_ = {expand(), expand()};
        finish_ = {expand(), expand()};
    }

    /// `state` may be an earlier hash, to continue it.
    std::uint64_t operator()(byte_view data, std::uint64_t state = 0) const noexcept {
        for (; data.size() > block_size; data = data.subspan(block_size)) state = block(data.first(block_size), state);
        return block(data, state);
    }

private:
#ifdef __SIZEOF_INT128__
    using wide = __uint128_t;
#else
    using wide = boost::multiprecision::uint128_t;
#endif
    using pair = std::array<std::uint64_t, 2>;
    static constexpr std::size_t block_size = 256;

    static wide product(pair words, pair secret) noexcept {
        return wide{words[0] + secret[0]} * (words[1] + secret[1]);
    }

    static pair halves(wide number) noexcept {
        using word = std::numeric_limits<std::uint64_t>;
        return {static_cast<std::uint64_t>(number & word::max()), static_cast<std::uint64_t>(number >> word::digits)};
    }

    /// Up to 16 octets as two words, which may overlap: the length is hashed too.
    static pair load(byte_view data) noexcept {
        using boost::endian::load_little_u32;
        using boost::endian::load_little_u64;
        if (data.size() >= 8) return {load_little_u64(data.data()), load_little_u64(data.last<8>().data())};
        if (data.size() >= 4) return {load_little_u32(data.data()), load_little_u32(data.last<4>().data())};
        std::uint64_t word = 0;
        for (const std::uint8_t octet : data) word = word << 8 | octet;
        return {word, 0};
    }

    [[nodiscard]] std::uint64_t block(byte_view data, std::uint64_t state) const noexcept {
        wide sum = product({state, data.size()}, start_);
        const pair* secret = secrets_.data();
        for (; data.size() > sizeof(pair); data = data.subspan(sizeof(pair))) {
            sum += product(load(data.first<sizeof(pair)>()), *secret++);
        }
        sum += product(load(data), *secret);
        const pair mixed = halves(product(halves(sum), finish_));
        return mixed[0] ^ mixed[1];
    }

    std::array<pair, block_size / sizeof(pair)> secrets_{};
    pair start_{};
    pair finish_{};
};

/// For a table whose keys are such hashes.
struct already_hashed {
    using is_avalanching = void;
    std::size_t operator()(std::uint64_t hash) const noexcept { return hash; }
};

}  // namespace emskit::reassembly
