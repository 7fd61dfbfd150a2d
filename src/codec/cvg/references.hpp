// IDs, and all the places that refer to them.
#pragma once

#include <set>
#include <string>

#include <emskit/document/element.hpp>

namespace emskit::cvg {

using name_set = std::set<std::string, std::less<>>;

/// The IDs that something refers to, or that a script or a style sheet may.
name_set referenced_ids(const document::element& root);

/// Names the IDs `i0`, `i1` and so on in document order, and rewrites the references to match. One that a script or a
/// style sheet may refer to keeps its name, since those cannot be rewritten. Of repeats, the first keeps its ID.
void renumber_ids(document::element& root);

}  // namespace emskit::cvg
