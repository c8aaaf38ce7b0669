// Stands in for a network share under the working directory. Preloaded, it charges a round trip for every look-up of a
// relative path. Programs find their own files by absolute paths, which stay local.
#define _GNU_SOURCE
#include <dirent.h>
#include <dlfcn.h>
#include <fcntl.h>
#include <poll.h>
#include <stdarg.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

enum { ROUND_TRIP_MS = 1, SYSCALL_ARGUMENTS = 6 };

static void look_up(const char *path) {
  if (path && path[0] != '\0' && path[0] != '/') poll(NULL, 0, ROUND_TRIP_MS);
}

#define IN_LIBC(function) ((typeof(&function))dlsym(RTLD_NEXT, #function))

// The only files that are created are scratch files, so one mode serves.
static int open_remote(const char *path, int flags) {
  look_up(path);
  return openat(AT_FDCWD, path, flags, 0600);
}

int open(const char *path, int flags, ...) { return open_remote(path, flags); }
int open64(const char *path, int flags, ...) { return open_remote(path, flags); }
int __open_2(const char *path, int flags) { return open_remote(path, flags); }

int stat(const char *path, struct stat *status) {
  look_up(path);
  return fstatat(AT_FDCWD, path, status, 0);
}

DIR *opendir(const char *path) {
  look_up(path);
  return IN_LIBC(opendir)(path);
}

int scandir64(const char *path, struct dirent64 ***entries, int (*keep)(const struct dirent64 *),
              int (*order)(const struct dirent64 **, const struct dirent64 **)) {
  look_up(path);
  return scandirat64(AT_FDCWD, path, entries, keep, order);
}

// libuv calls statx by its number.
long syscall(long number, ...) {
  long given[SYSCALL_ARGUMENTS];
  va_list list;
  va_start(list, number);
  for (int at = 0; at < SYSCALL_ARGUMENTS; at++) given[at] = va_arg(list, long);
  va_end(list);
  if (number == SYS_statx) look_up((const char *)given[1]);
  static typeof(&syscall) in_libc;
  if (!in_libc) in_libc = IN_LIBC(syscall);
  return in_libc(number, given[0], given[1], given[2], given[3], given[4], given[5]);
}
