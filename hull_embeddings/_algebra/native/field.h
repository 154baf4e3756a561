// The field arithmetic that the loops are written over.
//
// An element is the byte whose base-p digits are its coefficients. A Packing stores a vector in
// 64-bit words: bit-sliced for GF(2), GF(3) and GF(4), and as bytes for the other fields.
#pragma once

#include <algorithm>
#include <cstring>

#include "_ground/native/control.h"

namespace hull {

inline int popcount(u64 x) { return __builtin_popcountll(x); }

struct Field {
    int q, p;
    const u8 *sums, *products, *negatives, *inverses;

    u8 add(u8 a, u8 b) const { return sums[a * q + b]; }
    u8 mul(u8 a, u8 b) const { return products[a * q + b]; }
    u8 neg(u8 a) const { return negatives[a]; }
    u8 inv(u8 a) const { return inverses[a]; }
    u8 sub(u8 a, u8 b) const { return add(a, neg(b)); }
    u8 div(u8 a, u8 b) const { return mul(a, inv(b)); }

    // out = a + b. The first two loops vectorise.
    void add(u8* out, const u8* a, const u8* b, size_t n) const {
        if (p == 2) {
            for (size_t i = 0; i < n; i++) out[i] = a[i] ^ b[i];
        } else if (p == q) {
            const u8 modulus = p;
            for (size_t i = 0; i < n; i++) {
                u8 gap = modulus - b[i];
                out[i] = a[i] - gap + (a[i] < gap ? modulus : 0);
            }
        } else {
            const Field F = *this;
            for (size_t i = 0; i < n; i++) out[i] = F.add(a[i], b[i]);
        }
    }

    // out = c a
    void scale(u8* out, const u8* a, u8 c, size_t n) const {
        const u8* times = products + c * q;
        for (size_t i = 0; i < n; i++) out[i] = times[a[i]];
    }

    // out = a + c b
    void add_multiple(u8* out, const u8* a, u8 c, const u8* b, size_t n) const {
        if (c == 0) return (void)std::memmove(out, a, n);
        if (c == 1) return add(out, a, b, n);
        const Field F = *this;
        const u8* times = products + c * q;
        for (size_t i = 0; i < n; i++) out[i] = F.add(a[i], times[b[i]]);
    }

    u8 dot(const u8* a, const u8* b, size_t n) const {
        u8 sum = 0;
        for (size_t i = 0; i < n; i++) sum = add(sum, mul(a[i], b[i]));
        return sum;
    }
};

inline int weight_of(const u8* word, size_t n) {
    int weight = 0;
    for (size_t i = 0; i < n; i++) weight += word[i] != 0;
    return weight;
}

// Its high bits are the best mixed.
inline u64 hash_of(const u8* word, size_t n) {
    u64 hash = 0;
    for (size_t i = 0; i < n; i += 8) {
        u64 chunk = 0;
        i + 8 <= n ? std::memcpy(&chunk, word + i, 8) : std::memcpy(&chunk, word + i, n - i);
        hash = (hash ^ hash >> 29 ^ chunk) * 0x9E3779B97F4A7C15;
    }
    return (hash ^ hash >> 32) * 0x9E3779B97F4A7C15;
}

// A matrix of bytes that someone else owns, row by row.
struct Rows {
    u8* data;
    size_t count, length;
    u8* operator[](size_t i) const { return data + i * length; }
};

// A matrix of bytes of its own, zero at first.
class Table {
  public:
    Table(size_t count = 0, size_t length = 0) : count(count), length(length), entries_(count * length) {}
    explicit Table(Rows A) : count(A.count), length(A.length), entries_(A.data, A.data + A.count * A.length) {}

    size_t count, length;

    u8* operator[](size_t i) const { return const_cast<u8*>(entries_.data()) + i * length; }
    operator Rows() const { return {(*this)[0], count, length}; }

  private:
    std::vector<u8> entries_;
};

inline Table transposed(Rows A, size_t padded_length = 0) {
    Table T(A.length, std::max(A.count, padded_length));
    for (size_t i = 0; i < A.count; i++)
        for (size_t j = 0; j < A.length; j++) T[j][i] = A[i][j];
    return T;
}

// Plane b of a group of 64 coordinates holds bit b of each.
template <int Planes>
struct Sliced {
    static constexpr int planes = Planes;

    static size_t words(size_t n) { return (n + 63) / 64 * Planes; }

    static void pack(u64* out, const u8* entries, size_t n) {
        std::fill(out, out + words(n), 0);
        for (size_t i = 0; i < n; i++)
            for (int b = 0; b < Planes; b++) out[i / 64 * Planes + b] |= u64(entries[i] >> b & 1) << i % 64;
    }

    static int weight(const u64* a, size_t words) {
        int weight = 0;
        for (size_t i = 0; i < words; i += Planes) weight += popcount(a[i] | a[i + Planes - 1]);
        return weight;
    }

    // Which of the coordinates in this group of 64 are nonzero.
    static u64 support(const u64* a, size_t group) { return a[group * Planes] | a[group * Planes + Planes - 1]; }

    static void add(const Field&, u64* out, const u64* a, const u64* b, size_t words) {
        for (size_t i = 0; i < words; i++) out[i] = a[i] ^ b[i];
    }
};

using Binary = Sliced<1>;
using Quaternary = Sliced<2>;

struct Ternary : Sliced<2> {
    static void add(const Field&, u64* out, const u64* a, const u64* b, size_t words) {
        for (size_t i = 0; i < words; i += 2) {
            u64 differ = (a[i] | b[i + 1]) ^ (a[i + 1] | b[i]);
            u64 ones = (a[i + 1] | b[i + 1]) ^ differ, twos = (a[i] | b[i]) ^ differ;
            out[i] = ones;
            out[i + 1] = twos;
        }
    }
};

struct Bytes {
    static constexpr int planes = 0;

    static size_t words(size_t n) { return (n + 7) / 8; }

    static void pack(u64* out, const u8* entries, size_t n) {
        std::fill(out, out + words(n), 0);
        if (n) std::memcpy(out, entries, n);
    }

    static int weight(const u64* a, size_t words) { return weight_of((const u8*)a, 8 * words); }

    static u64 support(const u64* a, size_t group) {
        const u64 low = 0x7F7F7F7F7F7F7F7F;
        u64 bits = 0;
        for (int i = 0; i < 8; i++) {
            u64 x = a[8 * group + i];
            bits |= ((((x & low) + low) | x) & ~low) * 0x0002040810204081 >> 56 << 8 * i;
        }
        return bits;
    }

    static void add(const Field& F, u64* out, const u64* a, const u64* b, size_t words) {
        F.add((u8*)out, (const u8*)a, (const u8*)b, 8 * words);
    }
};

// Call run(packing) with the packing for this field.
template <class Run>
auto with_packing(const Field& F, Run run) {
    if (F.q == 2) return run(Binary());
    if (F.q == 3) return run(Ternary());
    if (F.q == 4) return run(Quaternary());
    return run(Bytes());
}

// Bring A to reduced echelon form, with pivots sought in the columns `order`. Return the pivot columns.
inline std::vector<int> reduce(const Field& F, Rows A, const std::vector<int>& order, Control& control) {
    Meter meter(control);
    std::vector<int> pivots;
    std::vector<std::vector<u8>> multiples(F.q);
    for (int column : order) {
        size_t top = pivots.size(), found = top;
        while (found < A.count && !A[found][column]) found++;
        if (found == A.count) continue;
        std::swap_ranges(A[found], A[found] + A.length, A[top]);
        F.scale(A[top], A[top], F.inv(A[top][column]), A.length);
        for (auto& multiple : multiples) multiple.clear();
        for (size_t i = 0; i < A.count; i++) {
            u8 c = F.neg(A[i][column]);
            if (i == top || !c) continue;
            if (multiples[c].empty()) {
                multiples[c].resize(A.length);
                F.scale(multiples[c].data(), A[top], c, A.length);
            }
            F.add(A[i], A[i], multiples[c].data(), A.length);
        }
        pivots.push_back(column);
        if (pivots.size() == A.count || meter.spend(A.count * A.length)) break;
    }
    return pivots;
}

// out = the combination of the rows with these coefficients.
inline void combine(const Field& F, const u8* coefficients, Rows rows, u8* out) {
    std::fill(out, out + rows.length, 0);
    if (F.q > F.p && F.p > 2) {
        for (size_t i = 0; i < rows.count; i++)
            if (coefficients[i]) F.add_multiple(out, out, coefficients[i], rows[i], rows.length);
        return;
    }
    // Sums vectorise and products do not, so the total is kept in units of each coefficient in turn.
    u8 unit = 0;
    for (int c = F.q - 1; c > 0; c--) {
        const u8* end = coefficients + rows.count;
        for (const u8* at = coefficients; (at = std::find(at, end, c)) < end; at++) {
            if (unit && unit != c) F.scale(out, out, F.div(unit, c), rows.length);
            unit = c;
            F.add(out, out, rows[at - coefficients], rows.length);
        }
    }
    if (unit > 1) F.scale(out, out, unit, rows.length);
}

inline void multiply(const Field& F, Rows A, Rows B, Rows out, Control& control) {
    Meter meter(control);
    for (size_t i = 0; i < A.count && !meter.spend(B.count * (F.q + B.length)); i++) combine(F, A[i], B, out[i]);
}

}  // namespace hull
