// The stores in samples/, which hold each stored format. Every later release must open them, so they are never
// rewritten.
#pragma once

#include <string>

#include "reassembly/backends.hpp"

namespace emskit::test {

std::string sample_path(const std::string& name);

/// Checks that a store holds all that the samples of format 1 were given, and that work can go on with it.
void check_sample(worker inbox);

/// What the samples of format 2 were given, and the same check for them.
void fill_format_2_sample(worker inbox);
void check_format_2_sample(worker inbox);

}  // namespace emskit::test
