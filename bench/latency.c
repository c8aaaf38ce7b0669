// Preloaded, it holds back by a millisecond each call that names a path in the folders a and b, as a network share would.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <sys/syscall.h>
#include <unistd.h>

static void round_trip(const char *path) {
  if (path && (path[0] == 'a' || path[0] == 'b') && path[1] == '/') usleep(1000);
}

#define DELAYED(name) \
  long name(const char *path, long x, long y, long z) { \
    round_trip(path); \
    return ((long (*)(const char *, long, long, long))dlsym(RTLD_NEXT, #name))(path, x, y, z); \
  }

DELAYED(open)
DELAYED(open64)
DELAYED(__open_2)
DELAYED(stat)
DELAYED(lstat)
DELAYED(opendir)
DELAYED(scandir64)

// libuv asks for a file's status by the call's number.
long syscall(long call, long p, long q, long r, long s, long t, long u) {
  static long (*next)(long, ...);
  if (!next) next = dlsym(RTLD_NEXT, "syscall");
  if (call == SYS_statx) round_trip((const char *)q);
  return next(call, p, q, r, s, t, u);
}
