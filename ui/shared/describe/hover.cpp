#include "ui/shared/describe/hover.hpp"

#include "autocode/syntax/parser.hpp"
#include "emu/support/ranges.hpp"
#include "ui/shared/debugger/addresses.hpp"
#include "ui/shared/prompt/entries.hpp"

namespace mercury::describe {
namespace {

/// As it is written, if that is in letters alone. A space stands for anything else.
std::string letters_of(const autocode::Factor& factor) {
    if (const auto* variable = std::get_if<autocode::Variable>(&factor)) {
        const std::string letter = autocode::letter_name(variable->letter, variable->primed);
        return variable->suffix ? letter + variable->suffix->lone_index().value_or(' ') : letter;
    }
    const auto* index = std::get_if<autocode::Index>(&factor);
    return {index != nullptr ? index->letter : ' '};
}

std::vector<autocode::Expression> expressions_in(const autocode::Statement& statement) {
    using namespace autocode;
    if (const auto* assignment = statement.as<Assignment>()) {
        return {assignment->value};
    }
    if (const auto* jump = statement.as<Jump>(); jump != nullptr && jump->condition) {
        return {jump->condition->left, jump->condition->right};
    }
    if (const auto* check = statement.as<Check>()) {
        return {check->x, check->y, check->tolerance};
    }
    std::vector<Expression> arguments;
    if (const auto* call = statement.as<Call>()) {
        for (const Argument& argument : call->arguments) {
            arguments.push_back(argument.expression);
        }
    }
    return arguments;
}

bool has_product(const autocode::Statement& statement, const std::string& word) {
    for (const autocode::Expression& expression : expressions_in(statement)) {
        for (const autocode::Term& term : expression.terms) {
            std::string letters;
            for (const autocode::Factor& factor : term.factors) {
                letters += letters_of(factor);
            }
            if (letters.find(word) != std::string::npos) {
                return true;
            }
        }
    }
    return false;
}

} // namespace

bool is_mere_word(std::string_view text, const job::Job& job) {
    const std::string word = debugger::compact(text);
    if (job.autocode() == nullptr || word.size() < 2 || word == "pi" ||
        word.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789") != std::string::npos) {
        return false;
    }
    if (prompt::LoneLine(word).sound) {
        return true;
    }
    const auto letter = [&](std::size_t at) { return static_cast<char32_t>(word[at]); };
    const bool one_variable = word.size() == 2 && autocode::is_variable_letter(letter(0)) &&
                              autocode::is_index_letter(letter(1));
    return !one_variable && word.find_first_of("0123456789") == std::string::npos &&
           ranges::none_of(
               autocode::parse(job.input().program).statements,
               [&](const autocode::Statement& each) { return has_product(each, word); });
}

} // namespace mercury::describe
