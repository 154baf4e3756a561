// One step of Brouwer-Zimmermann: the codewords with exactly `level` nonzero entries on an information set.
//
// Each is head - tail: the head combines rows up to some row, and the tail rows after it. All tails
// are tabled, so the weight on the other coordinates is a Hamming distance between a head and a table
// entry, which needs no field arithmetic. A screen of a few coordinates gives a lower bound on that
// distance, and only a word that passes the screen is computed in full.
#pragma once

#include "collector.h"
#include "simd.h"
#include "sums.h"

namespace hull {

// Over GF(2) a screen with two planes counts pairs of coordinates that are not both zero.
struct Screen {
    int planes;
    size_t words;
    bool exact;

    size_t lines() const { return words * std::max(planes, 1); }
    size_t lanes() const { return planes ? 16 : 64; }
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

// The screen that is cheapest if the words are like random ones.
template <class Packing>
Screen cheapest_screen(int q, size_t length, int limit) {
    Screen best = exact_screen<Packing>(length);
    auto cost = [](Screen screen) { return screen.words * (2.0 + screen.planes); };
    double least = cost(best);
    auto consider = [&](Screen screen, double trials, double p) {
        double total = cost(screen) + 400.0 * screen.lanes() * lower_tail(trials, p, limit);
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
    return best;
}

template <class Packing>
class Level {
  public:
    // `rest` is G without the columns of the information set, on which G is the identity.
    Level(Rows G, const Terms<Packing>& rest, int level, Screen screen, Collector& collector, Control& control)
        : G_(G), terms_(rest), level_(level), screen_(screen), collector_(collector), control_(control) {}

    // Return false if the screen let through so much that an exact one is better.
    bool run() {
        choose_tail_size();
        tabulate_tails();
        double work = terms_.combinations(terms_.rows, level_) / terms_.scalars * screen_.lines();
        control_.parallel(work > 4e6 ? control_.threads : 1, [&] { Worker(*this).run(); });
        return !leaky_;
    }

  private:
    void choose_tail_size() {
        double least = INFINITY, k = terms_.rows, step = 4 + terms_.words * (Packing::planes ? 1 : 6);
        for (int size = 1; size < level_; size++) {
            double tails = terms_.combinations(k - (level_ - size), size);
            double heads = terms_.combinations(k - size, level_ - size) / terms_.scalars;
            if (size > 1 && tails * (screen_.lines() * 64.0 / screen_.lanes() + 4 * size) > 8e6) break;
            double cost = (3 * control_.threads * tails + heads) * (step + 2 * screen_.lines());
            if (cost < least) least = cost, tail_size_ = size;
        }
        head_size_ = level_ - tail_size_;
    }

    // Line i of the screen of a packed vector. Bytes come four times over, ready to be broadcast.
    u32 line(const u64* value, size_t i) const {
        if (Packing::planes == 0) return ((const u8*)value)[i] * 0x01010101u;
        if (Packing::planes == 1) return value[i / 2] >> 32 * (i % 2);
        return value[i / 4 * 2 + i % 2] >> 32 * (i / 2 % 2);
    }

    // The tails go by their first row, from last to first: those after any row are a prefix.
    void tabulate_tails() {
        const size_t lanes = screen_.lanes(), lines = screen_.lines();
        size_t total = std::llround(terms_.combinations(terms_.rows - head_size_, tail_size_)), count = 0;
        table_ = Lines((total / lanes + 1) * lines);
        tails_.reserve(total * tail_size_);
        tails_after_.assign(terms_.rows, 0);
        Sum<Packing> sum(terms_, tail_size_);
        Meter meter(control_);
        auto record = [&] {
            u8* block = table_.data() + count / lanes * lines * 64;
            for (size_t i = 0; i < lines; i++) {
                if (Packing::planes) ((u32*)(block + 64 * i))[count % lanes] = line(sum.value(), i);
                else block[64 * i + count % lanes] = line(sum.value(), i);
            }
            tails_.insert(tails_.end(), sum.terms.begin(), sum.terms.begin() + tail_size_);
            count++;
            return !meter.spend(10 + 2 * lines);
        };
        for (u32 row = terms_.rows - 1; row >= u32(head_size_); row--) {
            for (u32 c = 0; c < terms_.scalars; c++) {
                sum.size = 0;
                sum.push(row * terms_.scalars + c);
                if (!sum.extend(tail_size_ - 1, row + 1, terms_.rows, record)) return;
            }
            tails_after_[row - 1] = count;
        }
    }

    class Worker {
      public:
        explicit Worker(Level& level)
            : L(level), lines_(L.screen_.lines()), meter_(L.control_), sum_(L.terms_, L.level_),
              check_(L.terms_, L.level_), heads_(batch * lines_ + 1), head_terms_(batch * L.head_size_),
              distances_(4 * batch), word_(L.G_.length) {}

        // A task is the last row of the head, whose coefficient is 1, with the term before it.
        void run() {
            const u64 k = L.terms_.rows, scalars = L.terms_.scalars, seconds = L.head_size_ > 1 ? k : 1;
            for (u64 task; !stopped() && (task = L.next_task_++) < (k - L.tail_size_) * seconds;) {
                u32 last = task / seconds, second = task % seconds;
                if (last + 1 < u32(L.head_size_) || (L.head_size_ > 1 && second >= last)) continue;
                if (last != last_) flush();
                last_ = last;
                sum_.size = 0;
                sum_.push(last * scalars);
                if (L.head_size_ == 1) add_head();
                for (u32 c = 0; c < scalars && L.head_size_ > 1; c++) {
                    sum_.size = 1;
                    sum_.push(second * scalars + c);
                    if (!sum_.extend(L.head_size_ - 2, 0, second, [&] { return add_head(); })) return;
                }
            }
            flush();
        }

      private:
        bool stopped() const { return L.control_.cancelled() || L.collector_.satisfied() || L.leaky_; }

        bool add_head() {
            for (size_t i = 0; i < lines_; i++) heads_[waiting_ * lines_ + i] = L.line(sum_.value(), i);
            for (int i = 0; i < L.head_size_; i++) head_terms_[waiting_ * L.head_size_ + i] = sum_.terms[i];
            if (++waiting_ < batch) return true;
            flush();
            return !stopped();
        }

        void flush() {
            if (waiting_ == batch) scan(0, batch, many_);
            else for (int h = 0; h < waiting_; h++) scan(h, 1, one_);
            waiting_ = 0;
        }

        void scan(int first_head, int heads, Scanner scanner) {
            const size_t lanes = L.screen_.lanes(), tails = L.tails_after_[last_], blocks = (tails + lanes - 1) / lanes;
            u32* distances = (u32*)distances_.data();
            scanned_ += heads * tails;
            meter_.spend(20 + blocks * lines_ * 2);
            for (size_t block = 0; block < blocks && L.collector_.bound() > L.level_ && !stopped(); block++) {
                u32 limit = L.collector_.bound() - 1 - L.level_;
                Scan job{L.table_.data(), &heads_[first_head * lines_], L.screen_.words, limit};
                if ((block = scanner(job, block, blocks, distances)) == blocks) break;
                for (int h = 0; h < heads; h++)
                    for (size_t lane = 0; lane < lanes && block * lanes + lane < tails; lane++)
                        if (distances[64 * h + lane] <= limit) examine(first_head + h, block * lanes + lane);
            }
        }

        void examine(int head, size_t tail) {
            const auto& terms = L.terms_;
            if (meter_.spend(20 + 8 * L.level_ * terms.words)) return;
            check_.size = 0;
            for (int i = 0; i < L.head_size_; i++) check_.push(head_terms_[head * L.head_size_ + i]);
            for (int i = 0; i < L.tail_size_; i++) check_.push(terms.negative(L.tails_[tail * L.tail_size_ + i]));
            if (L.level_ + Packing::weight(check_.value(), terms.words) >= L.collector_.bound()) {
                if (!L.screen_.exact && ++misses_ > 2000 + scanned_ / 1000) L.leaky_ = true;
                return;
            }
            std::fill(word_.begin(), word_.end(), 0);
            for (int i = 0; i < L.level_; i++) {
                u32 term = check_.terms[i];
                terms.F.add_multiple(word_.data(), word_.data(), terms.coefficient(term), L.G_[terms.row(term)], word_.size());
            }
            meter_.spend(L.level_ * word_.size());
            L.collector_.offer(word_.data());
        }

        Level& L;
        const size_t lines_;
        const Scanner one_ = DISPATCH(scanner)(1, L.screen_.planes, L.screen_.words);
        const Scanner many_ = DISPATCH(scanner)(batch, L.screen_.planes, L.screen_.words);
        Meter meter_;
        Sum<Packing> sum_, check_;
        std::vector<u32> heads_, head_terms_;
        Lines distances_;
        std::vector<u8> word_;
        int waiting_ = 0;
        u32 last_ = 0;
        u64 scanned_ = 0, misses_ = 0;
    };

    Rows G_;
    const Terms<Packing>& terms_;
    int level_, head_size_ = 1, tail_size_ = 1;
    Screen screen_;
    Collector& collector_;
    Control& control_;
    Lines table_;
    std::vector<u32> tails_;
    std::vector<size_t> tails_after_;
    std::atomic<u64> next_task_{0};
    std::atomic<bool> leaky_{false};
};

// Offer each word of G whose weight on the columns `information`, where G is the identity, is in [first, last].
inline void search_levels(Rows G, const std::vector<int>& information, int first, int last, Collector& collector,
                          Control& control) {
    std::vector<u8> word(G.length), is_pivot(G.length), rest;
    for (size_t i = 0; i < G.count && first == 1; i++) {
        word.assign(G[i], G[i] + G.length);
        collector.offer(word.data());
    }
    if (last == 1) return;
    for (int column : information) is_pivot[column] = 1;
    for (size_t i = 0; i < G.count; i++)
        for (size_t j = 0; j < G.length; j++)
            if (!is_pivot[j]) rest.push_back(G[i][j]);
    with_packing(collector.F, [&](auto packing) {
        using Packing = decltype(packing);
        const size_t length = G.length - G.count;
        const Terms<Packing> terms(collector.F, {rest.data(), G.count, length});
        for (int level = std::max(first, 2); level <= last && level < collector.bound(); level++) {
            if (collector.satisfied() || control.cancelled()) return;
            Screen screen = cheapest_screen<Packing>(collector.F.q, length, collector.bound() - 1 - level);
            if (!Level<Packing>(G, terms, level, screen, collector, control).run())
                Level<Packing>(G, terms, level, exact_screen<Packing>(length), collector, control).run();
        }
    });
}

}  // namespace hull
