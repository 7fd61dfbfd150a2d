// From path data to whole steps, and from those to their shortest spelling.
#pragma once

#include <span>

#include "codec/cvg/header.hpp"
#include "codec/cvg/path_coding.hpp"

namespace emskit::cvg {

/// How far a path may depart from the commands that were written.
enum class path_freedom {
    as_written,
    rewritten,   ///< The same pieces, under whichever commands are shortest.
    simplified,  ///< Also, flat curves become lines, and lines of no length go.
};

struct rounded_path {
    coded_path steps;           ///< Absolute, one for each command unless the path is free to change.
    double rounding_error = 0;  ///< How far the outline has moved along either axis, in user units.
    double extent = 0;          ///< The largest of its numbers, in steps. Past 32 bits, `steps` is of no use.
};

/// `slack` is how far, in user units, a free path may move for the sake of a shorter command.
rounded_path round_path(std::span<const document::path_command> commands, const resolutions& steps,
                        path_freedom freedom, double slack);

/// Writes absolute steps in the case of the commands that they came from.
void write_in_case(number_writer& out, coded_path steps, std::span<const document::path_command> commands);

/// Tries absolute, relative and mixed coordinates, with and without `H`, `V` and runs.
void write_shortest(number_writer& out, const coded_path& steps);

}  // namespace emskit::cvg
