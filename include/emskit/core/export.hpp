#pragma once

/// Marks what the shared libraries export; all else in them is hidden.
#define EMSKIT_API __attribute__((visibility("default")))
