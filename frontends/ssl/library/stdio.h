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

// There are just these two streams. Nothing is buffered.
typedef struct __File FILE;
FILE *__stream(int);
#define stdin (__stream(0))
#define stdout (__stream(1))

int fputc(int, FILE *);
int fputs(const char *, FILE *);
int fflush(FILE *);
int fgetc(FILE *);
char *fgets(char *, int, FILE *);
#define putc(c, stream) fputc(c, stream)
#define getc(stream) fgetc(stream)
#define fprintf(stream, ...) ((void)(stream), printf(__VA_ARGS__))
#define fscanf(stream, ...) ((void)(stream), scanf(__VA_ARGS__))
