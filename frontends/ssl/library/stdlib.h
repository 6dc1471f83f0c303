#include <stddef.h>

#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1
#define RAND_MAX 32767

int abs(int);
long labs(long);
long long llabs(long long);

int atoi(const char *);
long atol(const char *);
// A number that does not fit gives the nearest one that does. There is no errno.
long strtol(const char *, char **, int);
unsigned long strtoul(const char *, char **, int);

int rand(void);
void srand(unsigned);

void qsort(void *, size_t, size_t, int (*)(const void *, const void *));
void *bsearch(const void *, const void *, size_t, size_t, int (*)(const void *, const void *));

// The heap is all the memory that the program leaves free. These are not for use in a handler.
void *malloc(size_t);
void *calloc(size_t, size_t);
void *realloc(void *, size_t);
void free(void *);

void exit(int);
// This is a fault.
void abort(void);
