// Which statements can have given a variable the value that it has at some point of a program.
#pragma once

#include "autocode/translate/search.hpp"

#include <map>

namespace mercury::autocode {

void add_variables(const Expression& expression, std::vector<const Variable*>& variables);

/// What a statement does to variables.
struct Setting {
    std::vector<const Variable*> targets;
    bool whole_groups = false;            ///< It may set any member of their groups.
    bool moves_window = false;            ///< It may fill any main variables from the drum.
    std::vector<const Variable*> sources; ///< Those whose last bits can affect the targets'.
    bool rounds = false;

    explicit Setting(const Statement& statement);

private:
    void work_out(const Expression& value, bool rounded);
    void take(const Call& call);
};

class Origins {
public:
    /// Stands for the start of the run, among the numbers of blocks.
    static constexpr std::size_t start = ~std::size_t{0};

    Origins(std::span<const Statement> statements, const Flow& flow, Search& search);

    /// For a variable that the statement `block` uses. The nearest come first.
    const std::vector<std::size_t>& of(std::size_t block, const Variable& variable);

private:
    std::span<const Statement> statements_;
    Search& search_;
    std::optional<std::size_t> entry_;
    std::vector<std::vector<std::size_t>> predecessors_;
    std::map<const Variable*, std::vector<std::size_t>> found_;
};

} // namespace mercury::autocode
