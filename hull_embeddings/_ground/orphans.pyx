# cython: language_level=3
"""Ending a helper process when the one that it works for is killed.

The watcher is no Python thread: that would wait for the interpreter, and could free PARI's objects.
"""

cdef extern from *:
    """
    #include <cerrno>
    #include <csignal>
    #include <thread>
    #include <unistd.h>

    static void watch_owner(pid_t owner) {
        sigset_t all, before;  // Sage's signal handlers must run in Python's own thread
        sigfillset(&all);
        pthread_sigmask(SIG_BLOCK, &all, &before);
        try {
            std::thread([owner, parent = getppid()] {
                while (getppid() == parent && (kill(owner, 0) == 0 || errno != ESRCH)) usleep(200000);
                _exit(1);
            }).detach();
        } catch (...) {  // no thread is to be had, and the work matters more
        }
        pthread_sigmask(SIG_SETMASK, &before, nullptr);
    }
    """
    void watch_owner(int owner)
    int getpid()

cdef int watched = 0


def end_with(int owner):
    """End this process, whatever it is doing, as soon as its parent or the process ``owner`` is gone."""
    global watched
    if watched != getpid():
        watched = getpid()
        watch_owner(owner)
