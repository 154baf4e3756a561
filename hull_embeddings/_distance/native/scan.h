// The vector loops that compare heads with tails, once for each instruction set.
#pragma once

#include "_algebra/native/simd.h"

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace hull {

constexpr int batch = 8, sieve_batch = 256;  // heads that share one pass over the table

// Hamming distances between a few vectors, the heads, and a table of tails.
//
// A block of the table is a run of 64-byte lines, each with one piece of each tail: 32 coordinates
// of one bit plane of 16 tails, or one byte of 64 tails. A head is a u32 for each line.
struct Scan {
    const u8* table;
    const u32* heads;
    size_t words;  // lines in a block, for each plane
    u32 limit;
};

// Return the first block in [first, last) with a distance of at most the limit, or else `last`.
// Its distances are then at distances[64 * head + tail].
using Scanner = size_t (*)(const Scan& scan, size_t first, size_t last, u32* distances);

// For a sieve the table is one block of 512 tails: for each nibble and each of its 16 values, a line of the tails
// that have that value there. A head is the places of its lines. Return the first head in [first, last) that may
// differ from some tail in at most `limit` nibbles, or else `last`. Those tails are the bits of near[0] to near[7].
using Sieve = size_t (*)(const Scan& scan, size_t first, size_t last, u64* near);

#define VECTOR_TYPES(size)                                                 \
    typedef u32 Lanes __attribute__((vector_size(size), may_alias));      \
    typedef u8 Chars __attribute__((vector_size(size), may_alias));

namespace portable {
#define TARGET
VECTOR_TYPES(16)
inline Lanes count_bits(Lanes x) {
    x -= x >> 1 & 0x55555555;
    x = (x & 0x33333333) + (x >> 2 & 0x33333333);
    x = (x + (x >> 4)) & 0x0F0F0F0F;
    x += x >> 8;
    return (x + (x >> 16)) & 63;
}
template <class Vector>
inline bool any_at_most(Vector a, Vector b) {
    Lanes mask = (Lanes)(a <= b);
    return mask[0] | mask[1] | mask[2] | mask[3];
}
#include "scan.inc"
#undef TARGET
}  // namespace portable

#if defined(__x86_64__)
namespace avx2 {
#define TARGET __attribute__((target("avx2,popcnt")))
VECTOR_TYPES(32)
TARGET inline Lanes count_bits(Lanes x) {
    const __m256i nibbles = _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
    __m256i bytes = _mm256_add_epi8(_mm256_shuffle_epi8(nibbles, (__m256i)(x & 0x0F0F0F0F)),
                                    _mm256_shuffle_epi8(nibbles, (__m256i)(x >> 4 & 0x0F0F0F0F)));
    return (Lanes)_mm256_madd_epi16(_mm256_maddubs_epi16(bytes, _mm256_set1_epi8(1)), _mm256_set1_epi16(1));
}
template <class Vector>
TARGET inline bool any_at_most(Vector a, Vector b) {
    return _mm256_movemask_epi8((__m256i)(a <= b));
}
#include "scan.inc"
#undef TARGET
}  // namespace avx2

namespace avx512 {
#define TARGET __attribute__((target("avx512f,avx512bw,avx512vpopcntdq,popcnt")))
VECTOR_TYPES(64)
TARGET inline Lanes count_bits(Lanes x) { return (Lanes)_mm512_popcnt_epi32((__m512i)x); }
TARGET inline bool any_at_most(Lanes a, Lanes b) { return _mm512_cmple_epu32_mask((__m512i)a, (__m512i)b); }
TARGET inline bool any_at_most(Chars a, Chars b) { return _mm512_cmple_epu8_mask((__m512i)a, (__m512i)b); }
#include "scan.inc"
#undef TARGET
}  // namespace avx512
#endif

#if defined(__x86_64__)
#define DISPATCH(name) (instructions() == 2 ? avx512::name : instructions() == 1 ? avx2::name : portable::name)
#else
#define DISPATCH(name) portable::name
#endif

// Zeroed memory that starts on a 64-byte line.
class Lines {
  public:
    explicit Lines(size_t count = 0) : storage_(64 * count + 64) {}
    u8* data() const { return (u8*)((uintptr_t(storage_.data()) + 63) & ~uintptr_t(63)); }

  private:
    std::vector<u8> storage_;
};

}  // namespace hull
