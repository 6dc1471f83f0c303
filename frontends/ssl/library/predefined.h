// The macros that gcc predefines for the sizes of types, and its other spellings of some keywords. Portable C uses
// them. A program gets these without an #include, but not any of the names that it has its own use for.
#define __CHAR_BIT__ 8
#define __CHAR_UNSIGNED__ 1
#define __SCHAR_MAX__ 127
#define __SHRT_MAX__ 32767
#define __INT_MAX__ 32767
#define __LONG_MAX__ 2147483647L
#define __LONG_LONG_MAX__ 9223372036854775807LL
#define __SIZEOF_SHORT__ 2
#define __SIZEOF_INT__ 2
#define __SIZEOF_LONG__ 4
#define __SIZEOF_LONG_LONG__ 8
#define __SIZEOF_POINTER__ 2
#define __SIZEOF_SIZE_T__ 2
#define __ORDER_LITTLE_ENDIAN__ 1234
#define __ORDER_BIG_ENDIAN__ 4321
#define __BYTE_ORDER__ __ORDER_LITTLE_ENDIAN__

#define __SIZE_TYPE__ unsigned int
#define __PTRDIFF_TYPE__ int
#define __INTPTR_TYPE__ int
#define __UINTPTR_TYPE__ unsigned int
#define __INT8_TYPE__ signed char
#define __UINT8_TYPE__ unsigned char
#define __INT16_TYPE__ int
#define __UINT16_TYPE__ unsigned int
#define __INT32_TYPE__ long
#define __UINT32_TYPE__ unsigned long
#define __INT64_TYPE__ long long
#define __UINT64_TYPE__ unsigned long long

#define __FUNCTION__ __func__
#define __asm asm
#define __asm__ asm
#define __extension__
#define __inline inline
#define __inline__ inline
#define __restrict restrict
#define __restrict__ restrict
#define __signed__ signed
#define __volatile__ volatile
#define __builtin_expect(value, likely) (value)
