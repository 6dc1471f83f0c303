// The macros that C99 predefines. Only a program in C's form gets them.
#define __STDC__ 1
#define __STDC_VERSION__ 199901L
#define __STDC_HOSTED__ 0

// The same source always gives the same bytes, so these do not come from the clock.
#define __DATE__ "Jan  1 1970"
#define __TIME__ "00:00:00"
