// The search for an embedding as a covering problem.
//
// Wanted are s columns of length m such that each word has a nonzero product with at least as many
// of them as it needs, and which together meet the condition on the hull.
#pragma once

#include <memory>

#include "_algebra/native/field.h"

namespace hull {

// SplitMix64, so that a seed gives the same search with every compiler.
struct Random {
    u64 state;

    u64 next() {
        u64 x = state += 0x9E3779B97F4A7C15;
        x = (x ^ x >> 30) * 0xBF58476D1CE4E5B9;
        x = (x ^ x >> 27) * 0x94D049BB133111EB;
        return x ^ x >> 31;
    }
    size_t below(size_t n) { return next() % n; }
};

struct Cover {
    Field F;
    int s;
    Rows words;        // with the greatest needs first
    const int* needs;  // each at least 1
    const u8* conjugates;
    // To lower the hull dimension, the products of the columns with the rows of `matrix` must be
    // independent. To raise it, I + Z* matrix Z must have rank at most `excess`, which is 0 or 1.
    bool raising;
    int excess;
    Rows matrix;

    size_t m() const { return words.length; }

    // Whether a column may be multiplied by c.
    bool may_scale(u8 c) const { return c && (!raising || F.mul(c, conjugates[c]) == 1); }
};

// A stack of vectors in echelon form.
class Span {
  public:
    Span(const Field& F, size_t most, size_t length) : F(F), rows_(most + 1, length), pivots_(most + 1) {}

    size_t size = 0;

    u8* spare() const { return rows_[size]; }

    // Whether the vector in spare() is independent of the stack. Then size++ pushes it.
    bool is_new() {
        u8* x = spare();
        const size_t n = rows_.length;
        for (size_t i = 0; i < size; i++)
            F.add_multiple(x, x, F.neg(F.div(x[pivots_[i]], rows_[i][pivots_[i]])), rows_[i], n);
        return (pivots_[size] = std::find_if(x, x + n, [](u8 c) { return c; }) - x) < n;
    }

  private:
    const Field F;
    Table rows_;
    std::vector<size_t> pivots_;
};

// A stack of columns that meets the condition on the hull so far.
class Frame {
  public:
    explicit Frame(const Cover& cover)
        : cover_(cover), F(cover.F), span_(F, cover.s, cover.matrix.count), covectors_(cover.s + 1, cover.m()),
          gram_(cover.s + 1, cover.s + 1), entries_(cover.matrix.count) {
        for (size_t i = 0; i < cover.matrix.count; i++)
            for (u32 j = 0; j < cover.m(); j++)
                if (cover.matrix[i][j]) entries_[i].push_back(j), cost++;
    }

    u64 cost = 30;  // of one push, in nanoseconds

    size_t size() const { return span_.size; }
    void truncate(size_t size) { span_.size = size; }

    // Row i of Z* matrix.
    const u8* covector(size_t i) const { return covectors_[i]; }

    // Push the column if the condition allows it.
    bool push(const u8* column) { return look_at(column) && (!cover_.raising || fits(1)) && ++span_.size; }

    // Return a scalar by which the column may be the next, or 0.
    u8 allowed_scalar(const u8* column) {
        if (!look_at(column)) return 0;
        for (int c = 1; c < F.q && cover_.raising; c++)
            if (fits(c)) return c;
        return !cover_.raising;
    }

    // A quick part of the test in push, on a column with this z* matrix z, against the top of the stack alone.
    bool may_follow(const u8* column, u8 norm) const {
        const size_t top = size() - 1;
        u8 product = F.dot(covectors_[top], column, cover_.m());
        return F.mul(product, product) == F.mul(F.add(1, gram_[top][top]), F.add(1, norm));
    }

    u8 norm_of(const u8* column) { return look_at(column), gram_[size()][size()]; }

  private:
    bool look_at(const u8* column) {
        u8* image = cover_.raising ? covectors_[size()] : span_.spare();
        for (size_t i = 0; i < entries_.size(); i++) {
            u8 sum = 0;
            for (u32 j : entries_[i]) sum = F.add(sum, F.mul(cover_.matrix[i][j], column[j]));
            image[i] = cover_.raising ? cover_.conjugates[sum] : sum;
        }
        if (!cover_.raising) return span_.is_new();
        for (size_t i = 0; i <= size(); i++) gram_[size()][i] = F.dot(covectors_[i], column, cover_.m());
        return true;
    }

    // Whether c times the column looked at keeps the rank of A = I + Z* matrix Z within the excess.
    // The excess is 1 only for the Euclidean form, where A is symmetric.
    bool fits(u8 c) const {
        const size_t j = size();
        auto A = [&](size_t a, size_t b) -> u8 {
            u8 entry = gram_[std::max(a, b)][std::min(a, b)];
            if (a == j) entry = F.mul(entry, c);
            if (b == j) entry = F.mul(entry, a == j ? cover_.conjugates[c] : c);
            return F.add(entry, a == b);
        };
        size_t p = 0;
        while (p < j && !A(p, p)) p++;
        if (p == j) {
            for (size_t i = 0; i < j; i++)
                if (A(j, i)) return false;
            return cover_.excess || !A(j, j);
        }
        for (size_t i = 0; i <= j; i++)
            if (F.mul(A(j, i), A(p, p)) != F.mul(A(j, p), A(i, p))) return false;
        return true;
    }

    const Cover cover_;
    const Field F;
    Span span_;
    Table covectors_, gram_;
    std::vector<std::vector<u32>> entries_;
};

// A search that runs for a while and can then go on. What it does depends on its work, never on the clock.
class Lane {
  public:
    virtual ~Lane() = default;
    virtual void run(u64 work, Control& control) = 0;

    bool exhausted = false;
    u64 shortfall = ~u64(0);  // of `columns`, in nonzero entries; 0 is a solution
    Table columns;
};

// Several lanes, whose outcome does not depend on how many threads run them.
class Search {
  public:
    std::vector<std::unique_ptr<Lane>> lanes;
    double estimate = 0;  // the nanoseconds of a complete search

    // Give each lane this much work, or less once an earlier one has a solution. Return the best lane.
    const Lane* run(u64 work, Control& control) {
        std::atomic<size_t> next{0}, solved{lanes.size()};
        control.parallel(work * lanes.size() > 400000 ? lanes.size() : 1, [&] {
            for (size_t i; (i = next++) < solved && !control.check();) {
                if (!lanes[i]->exhausted) lanes[i]->run(work, control);
                for (size_t first = solved; lanes[i]->shortfall == 0 && i < first; solved.compare_exchange_weak(first, i)) {}
            }
        });
        auto by_shortfall = [](auto& a, auto& b) { return a->shortfall < b->shortfall; };
        return std::min_element(lanes.begin(), lanes.end(), by_shortfall)->get();
    }

    bool exhausted() const {
        return std::all_of(lanes.begin(), lanes.end(), [](auto& lane) { return lane->exhausted; });
    }
};

}  // namespace hull
