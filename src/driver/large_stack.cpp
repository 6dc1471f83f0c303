// A thread is the portable way to choose a stack's size. Only the pages that are touched cost anything.
#include "triad/driver/large_stack.hpp"

#include <exception>
#include <new>
#include <pthread.h>

namespace triad::driver {
namespace {

struct Job {
    const std::function<void()>& task;
    std::exception_ptr failure;
};

void* perform(void* argument) {
    Job& job = *static_cast<Job*>(argument);
    try {
        job.task();
    } catch (...) {
        job.failure = std::current_exception();
    }
    return nullptr;
}

} // namespace

void runOnLargeStack(const std::function<void()>& task) {
    Job job{task};
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, largeStackBytes);
    pthread_t thread{};
    const bool started = pthread_create(&thread, &attributes, perform, &job) == 0;
    pthread_attr_destroy(&attributes);
    if (!started) {
        throw std::bad_alloc();
    }
    pthread_join(thread, nullptr);
    if (job.failure) {
        std::rethrow_exception(job.failure);
    }
}

} // namespace triad::driver
