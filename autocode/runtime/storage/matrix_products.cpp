// φ26 and φ27, row by row through three windows, and φ16.

#include "autocode/runtime/storage/matrix_routines.hpp"
#include "emu/support/ranges.hpp"

namespace mercury::autocode {
namespace {

struct Product {
    Matrix a;
    Matrix b;
    Matrix c;

    /// Brooker's refinement: a C that fits in its window is fetched once, and stays there.
    bool c_stays() const { return c.size() < standard_window_pages * longs_in_page; }
};

/// Each row of A is written when the same row of B has been read, and must not reach the next.
bool overtakes_b(const Product& product) {
    const Matrix& a = product.a;
    const Matrix& b = product.b;
    const auto ahead_at = [&](int row) { return a.row(row).first > b.row(row).first; };
    return a.rows > 1 && a.words().overlaps(b.words()) && (ahead_at(1) || ahead_at(a.rows - 1));
}

Product product_operands(Workspace& work, bool transposed) {
    constexpr int most = longest_row(standard_window_pages);
    const AuxiliaryAddress a_first = work.address('A');
    const AuxiliaryAddress b_first = work.address('B');
    const AuxiliaryAddress c_first = work.address('C');
    const int u = work.dimension("the number of rows of A", most);
    const int v = work.dimension("the number of columns of A", most);
    const int w = work.dimension("the number of columns of B", most);
    const Product product{work.matrix('A', a_first, u, v), work.matrix('B', b_first, u, w),
                          work.matrix('C', c_first, transposed ? v : w, transposed ? w : v)};
    const char* const remedy = "Put the product somewhere else, and copy it back with φ15.";
    if (overtakes_b(product)) {
        throw_overlap(product.a, product.b, remedy);
    }
    if (!product.c_stays() && product.a.words().overlaps(product.c.words())) {
        throw_overlap(product.a, product.c, remedy);
    }
    return product;
}

/// Where the rows of A, B and C that are in hand lie, and which row of C it is.
struct RowsInHand {
    LongAddress a;
    LongAddress b;
    LongAddress c;
    int c_number = 0;
};

/// Brooker's outline. Each row of A starts as zeros, and `combine` then meets every row of C.
template <class Combine>
void form_product(Workspace& work, const Product& product, Combine combine) {
    const auto& [a, b, c] = product;
    Window a_window = work.open('a', a.first, result_page);
    Window b_window = work.open('b', b.first, left_page);
    if (product.c_stays()) {
        work.store.fetch(c.words(), first_long(right_page));
    }
    for (int row = 0; row < a.rows; ++row) {
        const LongAddress a_row = a_window.write(a.columns);
        const LongAddress b_row = b_window.read(b.columns);
        std::optional<Window> c_window;
        if (!product.c_stays()) {
            c_window.emplace(work.open('c', c.first, right_page));
        }
        for (int j = 0; j < a.columns; ++j) {
            work.core.set(a_row + j, Word{});
        }
        work.call.charge(row_start_time + a.columns * time_of(41, 18));
        for (int number = 0; number < c.rows; ++number) {
            const LongAddress c_row =
                c_window ? c_window->read(c.columns) : first_long(right_page) + number * c.columns;
            combine(RowsInHand{a_row, b_row, c_row, number});
        }
    }
    a_window.close();
}

/// The elements of φ27. One sum cannot be done several terms at a time, but several sums can. So C
/// is noted by columns when it first passes, and each later row of A is worked out ahead as φ26
/// would. Nothing shows: each element still reaches the core, or overflows, in its turn.
class ScalarProducts {
public:
    ScalarProducts(const NativeCall& call, const Matrix& c)
        : call_(call), c_(c), columns_(static_cast<std::size_t>(c.size()) * 4) {}

    Word of(const RowsInHand& rows) {
        if (rows.c_number == 0) {
            known_ = passes_++ > 0 && work_ahead(rows.b);
        }
        if (known_) {
            return ahead_.word(rows.c_number);
        }
        Word sum;
        for (int j = 0; j < c_.columns; ++j) {
            const Word element = call_.core.get(rows.c + j);
            ranges::copy(element.shorts(), column(j) + rows.c_number * 4);
            sum = call_.sum(call_.product(call_.core.get(rows.b + j), element), sum);
        }
        return sum;
    }

private:
    Short* column(int j) { return columns_.data() + j * c_.rows * 4; }

    bool work_ahead(LongAddress b_row) {
        for (int k = 0; k < c_.rows; ++k) {
            ahead_.set_word(k, Word{});
        }
        Short* const sums = ahead_.shorts.data();
        for (int j = 0; j < c_.columns; ++j) {
            if (!add_multiple(call_.core.get(b_row + j), {sums, column(j), sums, c_.rows},
                              call_.rounded)) {
                return false;
            }
        }
        return true;
    }

    const NativeCall& call_;
    Matrix c_;
    std::vector<Short> columns_;
    Store<standard_window_pages * shorts_in_page> ahead_;
    int passes_ = 0;
    bool known_ = false;
};

/// Some whole rows of B, or part of one row, and the room beside them for a piece of a row of A.
struct Section {
    int first_row = 0;
    int rows = 0;
    int first_column = 0;
    int columns = 0;
};

void transpose_section(Workspace& work, const Matrix& a, const Matrix& b, const Section& section) {
    const LongAddress held = first_long(first_variable_page);
    const LongAddress piece = held + section.rows * section.columns;
    work.store.fetch({b.row(section.first_row).first + section.first_column, piece - held}, held);
    for (int column = 0; column < section.columns; ++column) {
        for (int row = 0; row < section.rows; ++row) {
            copy_longs(work.core, held + (row * section.columns + column), piece + row, 1);
        }
        work.call.charge(row_start_time + section.rows * word_copy_time);
        const AuxiliaryAddress place = a.row(section.first_column + column).first;
        work.store.put({place + section.first_row, section.rows}, piece);
    }
}

} // namespace

void multiply_matrices(Workspace& work) {
    const Product product = product_operands(work, false);
    work.with_variables_parked([&] {
        form_product(work, product, [&](const RowsInHand& rows) {
            const Word factor = work.core.get(rows.b + rows.c_number);
            work.add_multiple_of_row(factor, {rows.a, rows.c, rows.a, product.a.columns});
        });
    });
}

void multiply_by_transpose(Workspace& work) {
    const Product product = product_operands(work, true);
    ScalarProducts products(work.call, product.c);
    work.with_variables_parked([&] {
        form_product(work, product, [&](const RowsInHand& rows) {
            work.call.charge(row_start_time + product.b.columns * term_time);
            work.core.set(rows.a + rows.c_number, products.of(rows));
        });
    });
}

void transpose_matrix(Workspace& work) {
    const AuxiliaryAddress a_first = work.address('A');
    const AuxiliaryAddress b_first = work.address('B');
    const int rows = work.dimension("the number of rows");
    const int columns = work.dimension("the number of columns");
    const Matrix b = work.matrix('B', b_first, rows, columns);
    const Matrix a = work.matrix('A', a_first, columns, rows);

    // A row too long for the core goes in parts (ours).
    const int width = std::min(columns, main_variable_count - 1);
    const int height = main_variable_count / (width + 1);
    if ((rows > height || columns > width) && a.words().overlaps(b.words())) {
        throw_overlap(a, b, "An m × n matrix can be transposed in place only if m(n + 1) ≤ 480.");
    }

    work.with_variables_parked([&] {
        for (int row = 0; row < rows; row += height) {
            for (int column = 0; column < columns; column += width) {
                transpose_section(
                    work, a, b,
                    {row, std::min(height, rows - row), column, std::min(width, columns - column)});
            }
        }
    });
}

} // namespace mercury::autocode
