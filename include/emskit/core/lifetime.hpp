// Guards against views and pointers that outlive what they borrow from.
#pragma once

#include <cstddef>
#include <optional>

/// Marks what a result borrows from, so that clang warns if the result outlives it.
#if __has_cpp_attribute(clang::lifetimebound)
#define EMSKIT_BORROWED [[clang::lifetimebound]]
#else
#define EMSKIT_BORROWED
#endif

namespace emskit {

/// Stands for a pointer into a temporary. It is used like the pointer, but owns a copy, so it cannot dangle.
template <class Value>
class pointee_copy {
public:
    explicit pointee_copy(const Value* source) {
        if (source != nullptr) copy_.emplace(*source);
    }

    explicit operator bool() const& noexcept { return copy_.has_value(); }
    explicit operator bool() const&& noexcept { return copy_.has_value(); }
    bool operator==(std::nullptr_t) const noexcept { return !copy_; }

    const Value* operator->() const noexcept EMSKIT_BORROWED { return get(); }
    const Value& operator*() const& noexcept { return *get(); }
    Value operator*() const&& { return *get(); }

    operator const Value*() const& noexcept { return get(); }
    [[deprecated("this points into a temporary; hold the result as 'auto', or name the temporary")]]
    operator const Value*() const&& noexcept {
        return get();
    }

private:
    [[nodiscard]] const Value* get() const noexcept { return copy_ ? &*copy_ : nullptr; }

    std::optional<Value> copy_;
};

}  // namespace emskit
