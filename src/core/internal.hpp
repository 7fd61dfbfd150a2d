#pragma once

/// Marks a private function of libemskit that libemskit-image calls, and so must be exported. Its symbol is tagged
/// `[abi:internal]`, since it may change in any release. If linking libemskit-image fails for an undefined function
/// of ours, that function lacks this mark.
#define EMSKIT_INTERNAL __attribute__((visibility("default"), abi_tag("internal")))
