// The innermost loops, which simd.h compiles once for each instruction set.
// It defines TARGET, the vector types Lanes and Chars, count_bits and any.

constexpr size_t parts = 64 / sizeof(Lanes), lanes = sizeof(Lanes) / 4;

template <int Heads, int Planes, int FixedWords>
TARGET size_t scan_bits(const Scan& scan, size_t first, size_t last, u32* distances) {
    const size_t words = FixedWords ? FixedWords : scan.words, stride = words * Planes;
    const Lanes limit = Lanes{} + scan.limit;
    const Lanes* table = (const Lanes*)scan.table;
    const u32* heads = scan.heads;
    for (size_t block = first; block < last; block++) {
        Lanes least = Lanes{} + ~0u, counts[parts][Heads];
        for (size_t part = 0; part < parts; part++) {
            const Lanes* tail = table + block * stride * parts + part;
            for (int h = 0; h < Heads; h++) counts[part][h] = Lanes{};
            for (size_t i = 0; i < stride; i += Planes)
                for (int h = 0; h < Heads; h++) {
                    Lanes differ = tail[i * parts] ^ heads[h * stride + i];
                    if (Planes == 2) differ |= tail[(i + 1) * parts] ^ heads[h * stride + i + 1];
                    counts[part][h] += count_bits(differ);
                }
            for (int h = 0; h < Heads; h++) least = counts[part][h] < least ? counts[part][h] : least;
        }
        if (__builtin_expect(any_at_most(least, limit), 0)) {
            for (size_t part = 0; part < parts; part++)
                for (int h = 0; h < Heads; h++) *(Lanes*)(distances + 64 * h + lanes * part) = counts[part][h];
            return block;
        }
    }
    return last;
}

template <int Heads>
TARGET size_t scan_bytes(const Scan& scan, size_t first, size_t last, u32* distances) {
    const size_t words = scan.words, width = sizeof(Chars);
    const Chars limit = Chars{} + u8(std::min<u32>(scan.limit, 255));
    for (size_t block = first; block < last; block++) {
        // A byte counts at most 255 coordinates, so longer vectors are summed in pieces.
        alignas(64) u8 piece[Heads][64];
        bool near = false;
        for (size_t start = 0; start < words || start == 0; start += 255) {
            size_t end = std::min(start + 255, words);
            for (size_t part = 0; part < parts; part++) {
                const Chars* tail = (const Chars*)scan.table + block * words * parts + part;
                Chars counts[Heads], least = Chars{} + u8(255);
                for (int h = 0; h < Heads; h++) counts[h] = Chars{} + u8(end - start);
                for (size_t i = start; i < end; i++)
                    for (int h = 0; h < Heads; h++)
                        counts[h] += (Chars)(tail[i * parts] == (Chars)(Lanes{} + scan.heads[h * words + i]));
                for (int h = 0; h < Heads; h++) {
                    least = counts[h] < least ? counts[h] : least;
                    *(Chars*)(piece[h] + part * width) = counts[h];
                }
                near |= any_at_most(least, limit);
            }
            if (!near) break;
            near = words <= 255;
            for (int i = 0; i < Heads * 64; i++) distances[i] = (start ? distances[i] : 0) + piece[i / 64][i % 64];
            if (end == words) {
                for (int i = 0; i < Heads * 64; i++) near |= distances[i] <= scan.limit;
                if (near) return block;
            }
        }
    }
    return last;
}

// Add two bits to a third, in each position, and return the carry.
TARGET inline Lanes add_bits(Lanes& sum, Lanes a, Lanes b) {
    const Lanes odd = a ^ b, carry = (a & b) | (odd & sum);
    sum ^= odd;
    return carry;
}

// Each tail has a counter of equal nibbles, four bits wide, which starts so that it overflows if they are enough.
TARGET inline size_t sieve(const Scan& scan, size_t first, size_t last, u64* near) {
    const size_t words = scan.words;
    const u32 start = 16 - std::min<u32>(4 * words - scan.limit, 16);
    const Lanes zero{};
    for (size_t head = first; head < last; head++) {
        Lanes ones[parts], twos[parts], fours[parts], eights[parts], over[parts], any = zero;
        for (size_t p = 0; p < parts; p++) {
            ones[p] = zero - (start & 1), twos[p] = zero - (start >> 1 & 1), fours[p] = zero - (start >> 2 & 1);
            eights[p] = zero - (start >> 3), over[p] = zero;
        }
        for (size_t i = 0; i < words; i++) {
            const Lanes* equal[4];
            for (size_t j = 0; j < 4; j++) equal[j] = (const Lanes*)(scan.table + scan.heads[4 * (head * words + i) + j]);
            for (size_t p = 0; p < parts; p++) {
                const Lanes two = add_bits(ones[p], equal[0][p], equal[1][p]);
                const Lanes four = add_bits(twos[p], two, add_bits(ones[p], equal[2][p], equal[3][p]));
                const Lanes eight = fours[p] & four;
                over[p] |= eights[p] & eight;
                fours[p] ^= four, eights[p] |= eight;
            }
        }
        for (size_t p = 0; p < parts; p++) any |= over[p];
        if (__builtin_expect(any_at_most(zero + 1, any), 0)) {
            for (size_t p = 0; p < parts; p++) ((Lanes*)near)[p] = over[p];
            return head;
        }
    }
    return last;
}

template <int Heads>
Scanner scanner_for(int planes, size_t words) {
    if (planes == 0) return scan_bytes<Heads>;
    if (planes == 1) return words == 1 ? scan_bits<Heads, 1, 1> : words == 2 ? scan_bits<Heads, 1, 2> : scan_bits<Heads, 1, 0>;
    return words == 1 ? scan_bits<Heads, 2, 1> : scan_bits<Heads, 2, 0>;
}

inline Scanner scanner(int heads, int planes, size_t words) {
    return heads == 1 ? scanner_for<1>(planes, words) : scanner_for<batch>(planes, words);
}
