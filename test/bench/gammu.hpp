// Gammu's calls for each piece of work, with its large structures made once, outside what is timed.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <emskit/core/bytes.hpp>

namespace emskit::bench {

/// What a call returns borrows from the object, until the next call.
class gammu {
public:
    /// The longest message that the benchmarks use.
    static constexpr std::size_t most_segments = 8;

    explicit gammu(const std::string& recipient, bool writes_ucs2 = false);
    ~gammu();

    /// The text of a TPDU.
    std::string_view decode(byte_view tpdu);

    /// The text of the TPDUs of one message.
    std::string_view join(std::span<const bytes> tpdus);

    /// One SMS-SUBMIT, with no SMSC field.
    const bytes& encode(std::string_view text);

    /// The same for a text of several segments.
    std::span<const bytes> split(std::string_view text);

private:
    struct state;
    std::unique_ptr<state> state_;
};

}  // namespace emskit::bench
