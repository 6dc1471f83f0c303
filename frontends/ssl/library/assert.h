// An assertion that fails is a fault, which names the line. With NDEBUG defined, the condition is not evaluated.
#undef assert
#ifdef NDEBUG
#define assert(condition) ((void)0)
#else
#define assert(condition) ((condition) ? (void)0 : __fault("assertion failed: " #condition))
#endif

#define static_assert _Static_assert
