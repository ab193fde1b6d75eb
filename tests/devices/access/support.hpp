#pragma once

#include "devices/access/file_card.hpp"
#include "devices/access/library.hpp"
#include "tests/support/catch.hpp"

namespace mercury::access {

inline Family own(const std::string& text, std::string_view name = {}) {
    return load_template({"own", text}, name);
}

inline Family fixed(Family family, std::string_view parameter, int value) {
    family.refine(*find_named(family.form->parameters, parameter), {value, value});
    return family;
}

inline FileCard file_of(const Family& family, const std::string& contents) {
    FileCard card;
    card.open(family, read_contents({"contents", contents}, family));
    return card;
}

} // namespace mercury::access
