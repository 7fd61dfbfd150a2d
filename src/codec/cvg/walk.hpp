#pragma once

#include <algorithm>

#include <emskit/document/element.hpp>

namespace emskit::cvg {

/// Visits a node and then all within it, in document order. The visitor may change the node's children.
template <class Node, class Visit>
void walk(Node& node, const Visit& visit) {
    visit(node);
    for (auto& child : node.children) walk(child, visit);
}

/// Whether the node, or any within it, passes the test.
template <class Test>
bool contains(const document::element& node, const Test& test) {
    return test(node) || std::ranges::any_of(node.children, [&](const auto& child) { return contains(child, test); });
}

}  // namespace emskit::cvg
