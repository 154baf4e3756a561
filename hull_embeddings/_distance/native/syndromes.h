// The codewords of one weight, from the parity-check side, by meeting in the middle.
#pragma once

#include "collector.h"
#include "_algebra/native/sums.h"

namespace hull {

// A word is a combination of the first `stored` columns of its support, found in a hash table,
// less a combination of the others that has the same syndrome.
template <class Packing>
void match_syndromes(Rows columns, int weight, int stored, Collector& collector, Control& control) {
    const Terms<Packing> terms(collector.F, columns);
    auto hash = [&](const u64* syndrome) { return hash_of((const u8*)syndrome, 8 * terms.words); };
    int bits = 1;
    while ((u64(1) << bits) < 2 * terms.combinations(terms.rows, stored)) bits++;
    struct Entry {
        u32 next, check;
    };
    std::vector<u32> buckets(size_t(1) << bits), halves;
    std::vector<Entry> entries(1);
    Sum<Packing> half(terms, stored);
    Meter meter(control);
    half.extend(stored, 0, terms.rows, [&] {
        u64 value = hash(half.value());
        u32& bucket = buckets[value >> (64 - bits)];
        entries.push_back({bucket, u32(value)});
        bucket = entries.size() - 1;
        halves.insert(halves.end(), half.terms.begin(), half.terms.begin() + stored);
        return !meter.spend(50 + 4 * terms.words);
    });

    std::atomic<u32> next_row{u32(stored)};
    control.parallel(terms.combinations(terms.rows, weight - stored) > 1e5 ? control.threads : 1, [&] {
        Sum<Packing> sum(terms, weight);
        Meter meter(control);
        std::vector<u8> word(terms.rows);
        auto look_up = [&] {
            u64 value = hash(sum.value()), work = 50 + 4 * terms.words;
            for (u32 e = buckets[value >> (64 - bits)]; e; e = entries[e].next, work += 20) {
                const u32* other = halves.data() + size_t(e - 1) * stored;
                if (entries[e].check != u32(value) || (stored && terms.row(other[0]) >= terms.row(sum.terms[0]))) continue;
                for (int i = 0; i < stored; i++) sum.push(terms.negative(other[i]));
                if (Packing::weight(sum.value(), terms.words) == 0) {
                    std::fill(word.begin(), word.end(), 0);
                    for (int i = 0; i < weight; i++) word[terms.row(sum.terms[i])] = terms.coefficient(sum.terms[i]);
                    collector.offer(word.data());
                    work += 4 * word.size();
                }
                sum.size -= stored;
            }
            return !meter.spend(work) && !collector.satisfied();
        };
        for (u32 row; !control.cancelled() && (row = next_row++) < terms.rows;) {
            sum.size = 0;
            sum.push(row * terms.scalars);
            if (!sum.extend(weight - stored - 1, row + 1, terms.rows, look_up)) return;
        }
    });
}

// Offer each word of this weight. The rows of `columns` are the columns of a parity-check matrix.
inline void search_syndromes(Rows columns, int weight, int stored, Collector& collector, Control& control) {
    with_packing(collector.F, [&](auto packing) {
        match_syndromes<decltype(packing)>(columns, weight, stored, collector, control);
    });
}

}  // namespace hull
