// The `result` of libraries that are built for a system whose Boost has none. Include <emskit/core/result.hpp>.
// It has those members of `boost::system::result` that the manual names, and they behave alike.
#pragma once

#include <concepts>
#include <optional>
#include <type_traits>
#include <utility>
#include <variant>

#define EMSKIT_OWN_RESULT 1

namespace emskit {

// The tag makes it a fault at link time to mix this type with Boost's, which is laid out otherwise.
inline namespace [[gnu::abi_tag("own")]] own {

/// A value or an error.
template <class T>
class [[nodiscard]] result {
public:
    using value_type = T;
    using error_type = emskit::error;

    result()
        requires std::default_initializable<T>
    = default;

    template <class Value = T>
        requires(!std::same_as<std::remove_cvref_t<Value>, result> && !std::constructible_from<error_type, Value> &&
                 std::convertible_to<Value, T>)
    result(Value&& value) : state_(std::in_place_index<0>, std::forward<Value>(value)) {}

    result(const error_type& fault) : state_(std::in_place_index<1>, fault) {}
    result(error_type&& fault) : state_(std::in_place_index<1>, std::move(fault)) {}

    template <class Other>
        requires(!std::same_as<Other, T> && std::convertible_to<Other, T>)
    result(result<Other> other) : result(other ? result(std::move(*other)) : result(other.error())) {}

    [[nodiscard]] bool has_value() const noexcept { return state_.index() == 0; }
    [[nodiscard]] bool has_error() const noexcept { return !has_value(); }
    explicit operator bool() const noexcept { return has_value(); }

    T* operator->() noexcept { return std::get_if<0>(&state_); }
    const T* operator->() const noexcept { return std::get_if<0>(&state_); }

    // A temporary gives its value away, so that a loop over `f().value()` is safe.
    T& operator*() & noexcept { return *operator->(); }
    const T& operator*() const& noexcept { return *operator->(); }
    T operator*() && { return std::move(**this); }

    T& value() & { return check(), **this; }
    const T& value() const& { return check(), **this; }
    T value() && { return std::move(value()); }

    /// A default error if there is none.
    [[nodiscard]] error_type error() const { return has_value() ? error_type{} : *std::get_if<1>(&state_); }

    friend bool operator==(const result&, const result&) = default;

private:
    void check() const {
        if (has_error()) throw bad_result(error());
    }

    std::variant<T, error_type> state_;
};

/// Success or an error.
template <>
class [[nodiscard]] result<void> {
public:
    using value_type = void;
    using error_type = emskit::error;

    result() = default;
    result(error_type fault) : fault_(std::move(fault)) {}

    [[nodiscard]] bool has_value() const noexcept { return !fault_; }
    [[nodiscard]] bool has_error() const noexcept { return fault_.has_value(); }
    explicit operator bool() const noexcept { return has_value(); }

    void operator*() const noexcept {}
    void value() const {
        if (fault_) throw bad_result(*fault_);
    }

    /// A default error if there is none.
    [[nodiscard]] error_type error() const { return fault_.value_or(error_type{}); }

    friend bool operator==(const result&, const result&) = default;

private:
    std::optional<error_type> fault_;
};

}  // namespace own
}  // namespace emskit
