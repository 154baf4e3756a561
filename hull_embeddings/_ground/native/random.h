// SplitMix64, so that a seed gives the same search with every compiler.
#pragma once

#include "control.h"

namespace hull {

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

}  // namespace hull
