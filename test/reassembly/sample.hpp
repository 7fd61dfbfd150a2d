// The stores in samples/, which hold stored format 1. Every later release must open them, so they are never rewritten.
#pragma once

#include <string>

#include "reassembly/backends.hpp"

namespace emskit::test {

std::string sample_path(const std::string& name);

/// Checks that a store holds all that each sample was given, and that work can go on with it.
void check_sample(worker inbox);

}  // namespace emskit::test
