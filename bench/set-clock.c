// Preloaded into a server, so that a day's log can be served in a minute. The time of day is then the 64-bit second
// in the file that CLOCK_FILE names, or the real one while that is 0.
#define _GNU_SOURCE
#include <fcntl.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

static volatile int64_t *second;

__attribute__((constructor)) static void map_clock(void) {
  const char *path = getenv("CLOCK_FILE");
  void *mapped = path ? mmap(NULL, sizeof *second, PROT_READ, MAP_SHARED, open(path, O_RDONLY), 0) : MAP_FAILED;
  if (mapped != MAP_FAILED) second = mapped;
}

int clock_gettime(clockid_t clock, struct timespec *now) {
  if (clock != CLOCK_REALTIME || !second || !*second) return syscall(SYS_clock_gettime, clock, now);
  *now = (struct timespec){*second, 0};
  return 0;
}

int gettimeofday(struct timeval *now, void *zone) {
  struct timespec exact;
  clock_gettime(CLOCK_REALTIME, &exact);
  *now = (struct timeval){exact.tv_sec, exact.tv_nsec / 1000};
  return 0;
}
