// There are no files. Output goes where that of `print` does. Input is the simulator's, or on abCore16 the UART's.
#include <stddef.h>

#define EOF (-1)

int putchar(int);
int puts(const char *);
int getchar(void);

// The format of each of these is a string literal, which the compiler checks and takes apart.
int printf(const char *, ...);
int sprintf(char *, const char *, ...);
int snprintf(char *, size_t, const char *, ...);
int scanf(const char *, ...);
int sscanf(const char *, const char *, ...);
