// The iterators of std::array and std::string_view are pointers in libstdc++ and in libc++'s stable ABI, and the code
// counts on that. Emscripten's libc++ wraps them, in its headers alone, unless these are taken back.
#pragma once

#include <version>

#undef _LIBCPP_ABI_USE_WRAP_ITER_IN_STD_ARRAY
#undef _LIBCPP_ABI_USE_WRAP_ITER_IN_STD_STRING_VIEW
