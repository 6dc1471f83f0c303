// Runs the compiler on its large stack as a coroutine. Once a process has had a second thread, `malloc` and `free` take
// a lock, which costs a large compilation a tenth of its time.
#include "triad/driver/large_stack.hpp"
#include "tuning.hpp"

#include <exception>
#include <new>
#include <sys/mman.h>
#include <ucontext.h>

namespace triad::tools {
namespace {

/// Only the pages that are touched cost anything. The lowest ones cannot be used, so an overflow faults there.
class Stack {
public:
    Stack()
        : memory_(mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_STACK | MAP_NORESERVE,
                       -1, 0)) {
        if (memory_ == MAP_FAILED) {
            throw std::bad_alloc();
        }
        mprotect(memory_, guardBytes, PROT_NONE);
    }
    Stack(const Stack&) = delete;
    Stack& operator=(const Stack&) = delete;
    ~Stack() { munmap(memory_, size); }

    stack_t extent() const { return {.ss_sp = memory_, .ss_size = size}; }

private:
    static constexpr std::size_t guardBytes = std::size_t{64} << 10;
    static constexpr std::size_t size = guardBytes + driver::largeStackBytes;

    void* memory_;
};

struct Job {
    const std::function<void()>& task;
    std::exception_ptr failure;
};

/// `makecontext` cannot pass a pointer.
thread_local Job* jobToStart = nullptr;

/// An exception cannot unwind from one stack into another, so it is carried across.
void startJob() {
    Job& job = *jobToStart;
    try {
        job.task();
    } catch (...) {
        job.failure = std::current_exception();
    }
}

} // namespace

void runOnLargeStackInThisThread(const std::function<void()>& task) {
    const Stack stack;
    Job job{task};
    ucontext_t caller{};
    ucontext_t coroutine{};
    getcontext(&coroutine);
    coroutine.uc_stack = stack.extent();
    coroutine.uc_link = &caller;
    makecontext(&coroutine, startJob, 0);
    jobToStart = &job;
    swapcontext(&caller, &coroutine);
    jobToStart = nullptr;
    if (job.failure) {
        std::rethrow_exception(job.failure);
    }
}

} // namespace triad::tools
