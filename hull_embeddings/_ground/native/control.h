// Threads, and the way that a loop learns that it must stop.
//
// Threads live only as long as one call, so a forked process inherits none. The calling thread
// works too, and it alone polls Python for Ctrl-C, the deadline and the progress line.
#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <csignal>
#include <cstdint>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

namespace hull {

using u8 = uint8_t;
using u16 = uint16_t;
using u32 = uint32_t;
using u64 = uint64_t;

class Control {
  public:
    using Poll = int (*)(void*);  // nonzero to stop

    Control(int threads, Poll poll, void* context) : threads(threads), poll_(poll), context_(context) {}

    int threads;

    // Whether the caller has asked to stop. Then whatever was running is incomplete.
    bool cancelled() const { return cancelled_.load(std::memory_order_relaxed); }

    // The same, after polling if this is the calling thread and a poll is due.
    bool check() {
        if (std::this_thread::get_id() == caller_ && !cancelled()) {
            auto now = Clock::now();
            if (now >= due_) {
                due_ = now + std::chrono::milliseconds(20);
                if (poll_(context_)) cancelled_ = true;
            }
        }
        return cancelled();
    }

    // Run work() on each of up to `wanted` threads. They must share out their tasks themselves.
    template <class Work>
    void parallel(int wanted, Work work) {
        std::mutex mutex;
        std::condition_variable finished;
        std::exception_ptr error;
        size_t done = 0;
        auto guarded = [&] {
            try {
                work();
            } catch (...) {
                std::lock_guard<std::mutex> lock(mutex);
                error = std::current_exception();
                cancelled_ = true;
            }
        };
        std::vector<std::thread> helpers;
        if (wanted > 1 && threads > 1) {
            // Sage's signal handlers must run in Python's own thread.
            sigset_t all, before;
            sigfillset(&all);
            pthread_sigmask(SIG_BLOCK, &all, &before);
            try {
                for (int i = 1; i < wanted && i < threads; i++)
                    helpers.emplace_back([&] {
                        guarded();
                        std::lock_guard<std::mutex> lock(mutex);
                        done++;
                        finished.notify_one();
                    });
            } catch (const std::system_error&) {  // fewer threads do the same tasks
            }
            pthread_sigmask(SIG_SETMASK, &before, nullptr);
        }
        guarded();
        for (bool all_done = helpers.empty(); !all_done; check()) {
            std::unique_lock<std::mutex> lock(mutex);
            auto until = std::chrono::system_clock::now() + std::chrono::milliseconds(20);
            all_done = finished.wait_until(lock, until, [&] { return done == helpers.size(); });
        }
        for (auto& helper : helpers) helper.join();
        if (error) std::rethrow_exception(error);
    }

  private:
    using Clock = std::chrono::steady_clock;
    Poll poll_;
    void* context_;
    std::thread::id caller_ = std::this_thread::get_id();
    Clock::time_point due_ = Clock::now() + std::chrono::milliseconds(20);
    std::atomic<bool> cancelled_{false};
};

// One thread's tally of work, which looks at the clock only about once a millisecond.
class Meter {
  public:
    explicit Meter(Control& control) : control_(control) {}

    // Count about this many nanoseconds of work, and return whether to stop.
    bool spend(u64 work) {
        total += work;
        if (total < next_) return control_.cancelled();
        next_ = total + 1000000;
        return control_.check();
    }

    u64 total = 0;

  private:
    Control& control_;
    u64 next_ = 1000000;
};

}  // namespace hull
