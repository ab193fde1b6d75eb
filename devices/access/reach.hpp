// Which types of node a move can lead to. The translator needs this to work out where the head may
// be at each statement (section 5.1.2). It may allow too many types, but never too few.
#pragma once

#include "devices/access/template.hpp"

#include <map>

namespace mercury::access {

class Reach {
public:
    explicit Reach(Family family);

    /// The types that the first node may have.
    TypeSet start() const { return types_at(after_[edge()]); }
    /// Where the arc may lead from nodes of these types; nowhere if none of them has it.
    TypeSet after(int label, const TypeSet& from) const;
    /// Those of these types whose nodes may lack the arc.
    TypeSet may_lack(int label, const TypeSet& from) const;

private:
    /// Sites, and one more for the edge of the file, beyond either end.
    using Places = std::bitset<max_sites + 1>;

    static constexpr int edge() { return max_sites; }
    TypeSet types_at(const Places& places) const;
    Places scan(int site, const ArcRule& rule) const;
    const Places& ends(int label, int type) const;

    Family family_;
    std::vector<Places> after_;
    std::vector<Places> before_;
    mutable std::map<std::pair<int, int>, Places> ends_;
};

} // namespace mercury::access
