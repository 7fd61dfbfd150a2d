// CSS selectors (Selectors Level 3), parsed into compound selectors and matched from right to left.
#include "document/selector.hpp"

#include <span>

#include "document/scanner.hpp"
#include "document/values.hpp"

namespace emskit::document {
namespace {

enum specificity_rank : std::size_t { id_rank, class_rank, type_rank };

std::string scan_identifier(scanner& in) {
    std::string name(in.take_while(is_name_part));
    while (in.accept("\\")) name.append(in.take(1)).append(in.take_while(is_name_part));
    return name;
}

/// After the opening bracket.
std::optional<attribute_test> scan_bracketed_test(scanner& in) {
    scanner inside(trimmed(in.take_until("]")));
    attribute_test test{.name = scan_identifier(inside)};
    inside.skip_space();
    if (!in.accept("]") || test.name.empty()) return {};
    if (inside.done()) return test;
    test.operation = inside.take(1).front();
    if (test.operation != '=' && !inside.accept("=")) return {};
    inside.skip_space();
    const bool quoted = inside.accept("\"") || inside.accept("'");
    test.value = quoted ? std::string(inside.take_until("\"'")) : scan_identifier(inside);
    return test;
}

std::optional<attribute_test> scan_attribute_test(scanner& in, selector& whole) {
    ++whole.specificity[in.peek() == '#' ? id_rank : class_rank];
    if (in.accept("#")) return attribute_test{"id", '=', scan_identifier(in)};
    if (in.accept(".")) return attribute_test{"class", '~', scan_identifier(in)};
    if (in.accept("[")) return scan_bracketed_test(in);
    return {};
}

/// After the colon.
bool scan_pseudo_class(scanner& in, compound_selector& compound) {
    if (in.accept("nth-child(")) {
        compound.position = parse_number(in.take_until(")"));
        return compound.position && in.accept(")");
    }
    const std::string name = scan_identifier(in);
    if (name == "first-child") return compound.position.emplace(1) > 0;
    if (name == "last-child") return compound.last = true;
    if (name == "root") return compound.root = true;
    return false;
}

bool is_combinator(char c) { return c == '>' || c == '+' || c == '~'; }

bool scan_compound(scanner& in, selector& whole, compound_selector& compound) {
    if (!in.accept("*")) compound.type = scan_identifier(in);
    if (!compound.type.empty()) ++whole.specificity[type_rank];
    while (!in.done() && !is_space(in.peek()) && !is_combinator(in.peek())) {
        const bool negated = in.accept(":not(");
        if (!negated && in.accept(":")) {
            ++whole.specificity[class_rank];
            if (!scan_pseudo_class(in, compound)) return false;
            continue;
        }
        auto test = scan_attribute_test(in, whole);
        if (!test || (negated && !in.accept(")"))) return false;
        test->negated = negated;
        compound.tests.push_back(std::move(*test));
    }
    return true;
}

bool holds_word(std::string_view words, std::string_view wanted) {
    for (scanner in(words); !in.done(); in.skip_space()) {
        if (in.take_until(white_space) == wanted) return true;
    }
    return false;
}

bool passes(const attribute_test& test, std::string_view value) {
    switch (test.operation) {
        case '\0': return true;
        case '=': return value == test.value;
        case '~': return holds_word(value, test.value);
        case '^': return value.starts_with(test.value);
        case '$': return value.ends_with(test.value);
        case '*': return value.find(test.value) != std::string_view::npos;
        case '|': return value == test.value || value.starts_with(test.value + '-');
        default: return false;
    }
}

bool fits(const compound_selector& compound, const located_element& subject, scene::limit_tracker& tracker) {
    if (!compound.type.empty() && compound.type != local_name(*subject.node)) return false;
    if (compound.position && *compound.position != static_cast<double>(subject.position)) return false;
    if ((compound.last && !subject.last) || (compound.root && subject.parent != nullptr)) return false;
    return std::ranges::all_of(compound.tests, [&](const attribute_test& test) {
        const auto value = subject.node->find(test.name);
        const std::size_t passes_over_value = test.operation == '*' ? test.value.size() : 1;
        return tracker.spend_text(subject.node->attributes.size() + value.value_or("").size() * passes_over_value) &&
               (value && passes(test, *value)) != test.negated;
    });
}

bool matches_from_right(std::span<const compound_selector> compounds, const located_element& subject,
                        scene::limit_tracker& tracker) {
    if (!tracker.spend_selector_step() || !fits(compounds.back(), subject, tracker)) return false;
    if (compounds.size() == 1) return true;
    const char combinator = compounds.back().combinator;
    const auto step = combinator == ' ' || combinator == '>' ? &located_element::parent : &located_element::previous;
    for (const located_element* other = subject.*step; other != nullptr && tracker.ok(); other = other->*step) {
        if (matches_from_right(compounds.first(compounds.size() - 1), *other, tracker)) return true;
        if (combinator == '>' || combinator == '+') break;
    }
    return false;
}

}  // namespace

std::optional<selector> parse_selector(std::string_view text) {
    constexpr std::size_t most_compounds = 32;  // matching recurses once for each
    selector whole;
    for (scanner in(trimmed(text)); !in.done(); in.skip_space()) {
        compound_selector compound;
        if (!whole.compounds.empty() && is_combinator(in.peek())) compound.combinator = in.take(1).front();
        in.skip_space();
        const std::size_t before = in.rest().size();
        if (!scan_compound(in, whole, compound) || in.rest().size() == before) return {};
        whole.compounds.push_back(std::move(compound));
    }
    if (whole.compounds.empty() || whole.compounds.size() > most_compounds) return {};
    return whole;
}

bool matches(const selector& pattern, const located_element& subject, scene::limit_tracker& tracker) {
    return matches_from_right(pattern.compounds, subject, tracker);
}

}  // namespace emskit::document
