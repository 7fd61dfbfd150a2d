// SMPP's times, "YYMMDDhhmmsstnnp" (SMPP 3.4 section 7.1.1).
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <emskit/field/validity.hpp>

namespace emskit::smpp {

/// Empty where there is no period.
std::string write_validity(const validity& period);

/// A time that cannot be read is no period, with a warning.
validity read_validity(std::string_view text, warning_sink warnings);

/// "YYMMDDhhmmss", in the time stamp's own zone.
std::string write_digits(const timestamp& time);

/// A receipt's date: "YYMMDDhhmm" as UTC, with or without seconds and the century, or an absolute time with its zone.
std::optional<timestamp> read_receipt_time(std::string_view digits);

}  // namespace emskit::smpp
