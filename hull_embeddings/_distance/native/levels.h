// One step of Brouwer-Zimmermann: the codewords with exactly `level` nonzero entries on an information set.
//
// Each is head - tail: the head combines rows up to some row, and the tail rows after it. All tails
// are tabled, so the weight on the other coordinates is a Hamming distance between a head and a table
// entry, which needs no field arithmetic. A screen of a few coordinates gives a lower bound on that
// distance, and only a word that passes the screen is computed in full.
#pragma once

#include "collector.h"
#include "screen.h"
#include "_algebra/native/sums.h"

namespace hull {

template <class Packing>
class Level {
  public:
    // `rest` is G without the columns of the information set, on which G is the identity.
    Level(Rows G, const Terms<Packing>& rest, int level, Screen screen, Collector& collector, Control& control)
        : G_(G), terms_(rest), level_(level), screen_(screen), collector_(collector), control_(control) {}

    // Return false if the screen let through so much that a finer one is better.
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
            if (size > 1 && tails * (screen_.block_lines() * 64.0 / screen_.lanes() + 4 * size) > (screen_.sieve ? 4e7 : 8e6)) break;
            double cost = (3 * control_.threads * tails + heads) * (step + 2 * screen_.lines());
            if (cost < least) least = cost, tail_size_ = size;
        }
        head_size_ = level_ - tail_size_;
    }

    // The tails go by their first row, from last to first: those after any row are a prefix.
    void tabulate_tails() {
        size_t total = std::llround(terms_.combinations(terms_.rows - head_size_, tail_size_)), count = 0;
        table_ = Lines((total / screen_.lanes() + 1) * screen_.block_lines());
        tails_.reserve(total * tail_size_);
        tails_after_.assign(terms_.rows, 0);
        Sum<Packing> sum(terms_, tail_size_);
        std::vector<u32> lines(screen_.lines());
        Meter meter(control_);
        auto record = [&] {
            screen_.cut<Packing>(sum.value(), lines.data());
            screen_.enter(table_.data(), count++, lines.data());
            tails_.insert(tails_.end(), sum.terms.begin(), sum.terms.begin() + tail_size_);
            return !meter.spend(10 + 2 * screen_.lines());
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
            : L(level), lines_(L.screen_.lines()), batch_(L.screen_.sieve ? sieve_batch : batch), meter_(L.control_), sum_(L.terms_, L.level_),
              check_(L.terms_, L.level_), heads_(batch_ * lines_ + 1), head_terms_(batch_ * L.head_size_),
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
            L.screen_.template cut<Packing>(sum_.value(), &heads_[waiting_ * lines_]);
            for (int i = 0; i < L.head_size_; i++) head_terms_[waiting_ * L.head_size_ + i] = sum_.terms[i];
            if (++waiting_ < batch_) return true;
            flush();
            return !stopped();
        }

        void flush() {
            if (L.screen_.sieve) sift();
            else if (waiting_ == batch) scan(0, batch, many_);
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

        void sift() {
            const size_t tails = L.tails_after_[last_], heads = waiting_, bytes = 64 * L.screen_.block_lines();
            u64* near = (u64*)distances_.data();
            scanned_ += heads * tails;
            for (size_t first = 0; first < tails && L.collector_.bound() > L.level_ && !stopped(); first += 512) {
                meter_.spend(20 + heads * lines_);
                const Scan job{L.table_.data() + first / 512 * bytes, heads_.data(), L.screen_.words, u32(L.collector_.bound() - 1 - L.level_)};
                for (size_t h = 0; (h = sieve_(job, h, heads, near)) < heads && !stopped(); h++)
                    for (size_t i = 0; i < 8; i++)
                        for (u64 bits = near[i]; bits; bits &= bits - 1) {
                            const size_t tail = first + 64 * i + __builtin_ctzll(bits);
                            if (tail < tails) examine(h, tail);
                        }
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
        const int batch_;
        const Sieve sieve_ = DISPATCH(sieve);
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
            auto passes = [&](Screen screen) { return Level<Packing>(G, terms, level, screen, collector, control).run(); };
            const int q = collector.F.q, limit = collector.bound() - 1 - level;
            const Screen screen = cheapest_screen<Packing>(q, length, limit, terms.combinations(G.count, level) / terms.scalars > 4e6);
            if (passes(screen) || (screen.sieve && passes(cheapest_screen<Packing>(q, length, limit, false)))) continue;
            passes(exact_screen<Packing>(length));
        }
    });
}

}  // namespace hull
