/* Spells Rust's name for what the C compiler builds, with all its flags, into an object file. */
#include <limits.h> /* __GLIBC__ */
#ifdef __APPLE__
#include <TargetConditionals.h>
#endif

#if defined(__ILP32__) && (defined(__x86_64__) || defined(__aarch64__)) ||                         \
    defined(__BIG_ENDIAN__) || defined(__AARCH64EB__) || defined(_M_ARM64EC)
#define ARCH "?"
#elif defined(__x86_64__) || defined(_M_X64)
#define ARCH "x86_64"
#elif defined(__i386__) || defined(_M_IX86)
#define ARCH "i686"
#elif defined(__aarch64__) || defined(_M_ARM64)
#define ARCH "aarch64"
#else
#define ARCH "?"
#endif

#if defined(__MINGW32__) && defined(__clang__)
#define SYSTEM "pc-windows-gnullvm"
#elif defined(__MINGW32__)
#define SYSTEM "pc-windows-gnu"
#elif defined(_MSC_VER)
#define SYSTEM "pc-windows-msvc"
#elif defined(__APPLE__) && TARGET_OS_OSX
#define SYSTEM "apple-darwin"
#elif defined(__ANDROID__)
#define SYSTEM "linux-android"
#elif defined(__linux__) && defined(__GLIBC__)
#define SYSTEM "unknown-linux-gnu"
#elif defined(__linux__)
#define SYSTEM "unknown-linux-musl"
#else
#define SYSTEM "?"
#endif

const char *rust_target(void) { return "rust_target[" ARCH "-" SYSTEM "]"; }
