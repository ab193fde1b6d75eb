// The orders of one chapter as they are written, with the addresses that are not yet known.
#pragma once

#include "autocode/syntax/statement.hpp"
#include "autocode/translate/program.hpp"
#include "emu/order_code.hpp"

namespace mercury::autocode {

/// A long that an order can work on.
struct LongOperand {
    LongAddress address{};
    int b = 0;
    std::optional<Word> constant{}; ///< If set, it lies wherever the chapter's constants come to.
};

/// An across or a down, to be completed once every chapter has its place.
struct FarReference {
    MediumAddress entry_order;  ///< Its n is to be the label's address,
    MediumAddress sector_order; ///< and this one's the chapter's first sector.
    ChapterJump jump;
};

class ChapterCode {
public:
    /// `chapter` already has its groups, and receives everything else.
    ChapterCode(Chapter& chapter, Diagnostics& diagnostics)
        : chapter_(chapter), diagnostics_(diagnostics) {}

    void begin_statement(Position position);
    void define(Label label);
    MediumAddress here() const { return chapter_start + static_cast<int>(chapter_.cells.size()); }

    /// `digits` is the function code and b as written: 407 is function code 40 with b = 7.
    void emit(int digits, int n = 0);
    template <class Tag>
    void emit(int digits, Address<Tag> address) {
        emit(digits, address.value);
    }
    void emit(int digits, const LongOperand& operand);
    void emit(int digits, Label label);
    void emit(Order order, Cell::Role role = Cell::Role::order);

    /// A jump whose destination is wherever land() is later called for it.
    MediumAddress emit_forward(int digits);
    void land(MediumAddress jump);

    void trap(Routine routine, int flags = 0);
    void parameter(Parameter kind, int n = 0);
    void parameter(const LongOperand& operand);

    void guard(Guard guard);
    void note_cycle(CycleOrders cycle) { chapter_.cycles.push_back(std::move(cycle)); }
    void keep_quickie(const Signature& function, Position position);
    void report_space(Position position) { space_requests_.push_back(position); }
    void warn(Position position, std::string message, std::string remedy = {});

    std::span<const Group> groups() const { return chapter_.groups; }

    /// Places the constants and quickies, fills in the labels, and makes the chapter's image.
    void finish();

    std::vector<FarReference> far_references;

private:
    Order& order(MediumAddress address);
    void place_constants();
    void place_quickies();
    void resolve_labels();
    void report_overflow() const;

    Chapter& chapter_;
    Diagnostics& diagnostics_;
    std::vector<Order> orders_;
    Cell next_cell_;
    std::vector<std::pair<MediumAddress, Label>> label_uses_;
    std::vector<std::pair<MediumAddress, Word>> constant_uses_;
    std::vector<std::pair<const Signature*, Position>> quickies_;
    std::vector<Position> space_requests_;
};

} // namespace mercury::autocode
