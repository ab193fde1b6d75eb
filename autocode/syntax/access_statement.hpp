// The statements that steer a moving-head file (ours; docs/access.md).
#pragma once

#include "autocode/syntax/expression.hpp"
#include "autocode/syntax/label.hpp"

namespace mercury::autocode {

/// A word of the template's, or a number, and the columns that it takes: a port rewrites these.
struct SourceWord {
    std::string text;
    Position position{};
    int end_column = 0;
};

/// `template tape, words = 10..20`
struct TemplateLine {
    struct Setting {
        SourceWord parameter;
        SourceWord value;
        int least = 0;
        int most = 0;
    };

    SourceWord name;
    std::vector<Setting> settings{};
};

/// `contents BT 1 2 3 ET`. This is data, so the text has its spaces, and its columns.
struct ContentsLine {
    std::string text;
};

/// `moveh F`, `moveh R, 3*F`, `moveh [OPEN (BT); ON (DATA, RG)]`
struct MoveHead {
    struct Branch;
    struct Step {
        std::optional<int> times{};
        SourceWord label{};             ///< Empty for `stay`, or if there are branches.
        std::vector<Branch> branches{}; ///< The first whose types include the node's is taken.
    };
    struct Branch {
        std::vector<Step> steps;
        std::vector<SourceWord> types{}; ///< None stands for all.
    };

    std::vector<Step> steps;
};

/// `readw (x)`
struct ReadWord {
    Place target;
};

/// `writew (2x + 1)`
struct WriteWord {
    Expression value;
};

/// `on node (DATA, RG, else) jump (1, 2, next)`
struct OnNode {
    struct Way {
        SourceWord type;            ///< Empty for `else`, which comes last.
        std::optional<Label> label; ///< None for `next`.
    };

    std::vector<Way> ways;
};

/// `refine words = n`
struct Refine {
    std::vector<std::pair<SourceWord, Expression>> settings;
};

/// `xform record (n)`
struct Xform {
    SourceWord name;
    std::vector<Expression> arguments{};
};

struct AccessStatement {
    Position position;
    std::variant<TemplateLine, ContentsLine, MoveHead, ReadWord, WriteWord, OnNode, Refine, Xform>
        body;

    template <class Kind>
    const Kind* as() const {
        return std::get_if<Kind>(&body);
    }
    /// It makes no orders, and so may stand outside any chapter.
    bool is_directive() const { return as<TemplateLine>() || as<ContentsLine>(); }
    /// As for a Statement.
    const Place* target() const;
    Ways ways() const;
};

bool at_access_statement(const Scanner& scanner);

/// Nothing, with the scanner where it was, if the line is not one of these statements.
std::optional<AccessStatement> parse_access_statement(Scanner& scanner);

/// `, words = 10..20` and so on, as after a template's name.
std::vector<TemplateLine::Setting> parse_template_settings(Scanner& scanner);

} // namespace mercury::autocode
