// The lines that a modem prints.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include <emskit/session/session.hpp>

namespace emskit::modem {

/// The parameters of a line such as `+CMTI: "SM",3`. They borrow from the line.
class parameters {
public:
    /// Nothing unless the line opens with `prefix`.
    static std::optional<parameters> after(std::string_view prefix, std::string_view line);

    [[nodiscard]] std::size_t size() const noexcept { return values_.size(); }

    /// With no quotes; empty if it is absent.
    [[nodiscard]] std::string_view text(std::size_t index) const noexcept;
    [[nodiscard]] std::optional<unsigned> number(std::size_t index) const noexcept;

    /// The length of the TPDU, which ends each line that announces one.
    [[nodiscard]] std::optional<unsigned> length() const noexcept { return number(size() - 1); }

private:
    std::vector<std::string_view> values_;
};

std::string_view trimmed(std::string_view text) noexcept;

bool is_hex(std::string_view line) noexcept;

/// Whether it can be the name of a memory, such as "SM", and so is safe to repeat in a command.
bool is_memory_name(std::string_view name) noexcept;

/// Reads the PDU of a received message, with or without its SMSC field. Nothing if the line was damaged on its way,
/// which shows in a length other than the one announced.
std::optional<session::delivery> read_pdu_line(std::string_view digits, std::size_t tpdu_length);

}  // namespace emskit::modem
