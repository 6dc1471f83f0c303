int printf(const char*, ...);

long gcd(long a, long b) {
    while (b != 0) {
        long rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

int main() {
    printf("%ld\n", gcd(1155, 240));
    return 0;
}
