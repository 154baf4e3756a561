// Screens: cheap lower bounds on the Hamming distance between a head and each tail of a table.
//
// A plain screen counts the differences in the first coordinates. A sieve cuts them into nibbles, each four
// coordinates over GF(2) or two over GF(3) and GF(4), and counts the nibbles that differ, for 512 tails at once.
#pragma once

#include <cmath>

#include "scan.h"

namespace hull {

// Over GF(2) a screen with two planes counts pairs of coordinates that are not both zero.
// A word of a sieve is four nibbles.
struct Screen {
    int planes;
    size_t words;
    bool exact, sieve = false;

    size_t lines() const { return sieve ? 4 * words : words * std::max(planes, 1); }  // of one vector
    size_t lanes() const { return sieve ? 512 : planes ? 16 : 64; }                   // tails in a block
    size_t block_lines() const { return sieve ? 16 * lines() : lines(); }

    // Write the lines of a packed vector. Bytes come four times over, ready to be broadcast.
    // For a sieve, each is the place in a block of the line for that nibble's value.
    template <class Packing>
    void cut(const u64* value, u32* out) const {
        const size_t count = lines();
        for (size_t i = 0; i < count && !sieve; i++) {
            if (Packing::planes == 0) out[i] = ((const u8*)value)[i] * 0x01010101u;
            else if (Packing::planes == 1) out[i] = value[i / 2] >> 32 * (i % 2);
            else out[i] = value[i / 4 * 2 + i % 2] >> 32 * (i / 2 % 2);
        }
        for (size_t i = 0; i < count / 4 && sieve; i++) {
            u32 x;
            if (Packing::planes == 1) {
                x = value[i / 4] >> 16 * (i % 4);
            } else {
                const u32 low = value[i / 8 * 2] >> 8 * (i % 8), high = value[i / 8 * 2 + 1] >> 8 * (i % 8);
                x = (low & 0x33) | (high & 0x33) << 2 | (low & 0xCC) << 6 | (high & 0xCC) << 8;
            }
            for (size_t j = 0; j < 4; j++) out[4 * i + j] = 64 * (16 * (4 * i + j) + (x >> 4 * j & 15));
        }
    }

    // Enter these lines in a zeroed table, as the tail with this number.
    void enter(u8* table, size_t number, const u32* cut) const {
        const size_t lane = number % lanes(), count = lines();
        u8* block = table + number / lanes() * block_lines() * 64;
        for (size_t i = 0; i < count; i++) {
            if (sieve) ((u64*)(block + cut[i]))[lane / 64] |= u64(1) << lane % 64;
            else if (planes) ((u32*)(block + 64 * i))[lane] = cut[i];
            else block[64 * i + lane] = cut[i];
        }
    }
};

// About the chance that at most `limit` of `trials` events happen, each with chance p (Chernoff).
inline double lower_tail(double trials, double p, double limit) {
    double a = std::max(limit, 1e-9) / trials;
    if (a >= p) return 1;
    return std::exp(-trials * (a * std::log(a / p) + (1 - a) * std::log((1 - a) / (1 - p)))) / std::sqrt(2 + limit);
}

template <class Packing>
Screen exact_screen(size_t length) {
    return {Packing::planes, Packing::planes ? (length + 31) / 32 : length, true};
}

// The screen that is cheapest if the words are like random ones. A sieve repays its table only if they are `many`.
template <class Packing>
Screen cheapest_screen(int q, size_t length, int limit, bool many) {
    Screen best = exact_screen<Packing>(length);
    auto cost = [](Screen screen) { return screen.words * (screen.sieve ? 0.35 : 2.0 + screen.planes); };
    double least = cost(best);
    auto consider = [&](Screen screen, double trials, double p) {
        double total = cost(screen) + (screen.sieve ? 2400.0 : 400.0 * screen.lanes()) * lower_tail(trials, p, limit);
        if (total < least) least = total, best = screen;
    };
    const size_t span = Packing::planes ? 32 : 1;
    for (size_t words = 1; words * span < length; words += 1 + words / 16) {
        consider({Packing::planes, words, false}, words * span, 1 - 1.0 / q);
        if (q == 2 && 64 * words - 32 < length) {
            double pairs = std::min(64 * words, length) - 32 * words;
            consider({2, words, false}, 32 * words, 0.5 + pairs / (128 * words));
        }
    }
    const size_t nibble = q == 2 ? 4 : 2;
    for (size_t words = limit / 4 + 1; many && Packing::planes && words <= 8 && 4 * nibble * (words - 1) < length; words++)
        consider({Packing::planes, words, false, true}, std::min(4.0 * words, 1.0 * length / nibble), 1 - std::pow(q, -1.0 * nibble));
    return best;
}

}  // namespace hull
