#include <pthread.h>

static void *work(void *unused) {
  for (volatile long i = 0; i < 5000000; i++) {
  }
  return unused;
}

/* Works on the calling thread, and on as many short-lived threads as asked for. */
void Java_org_sample_Traps_spin(void *environment, void *type, int helpers) {
  pthread_t threads[8];
  for (int i = 0; i < helpers; i++) {
    pthread_create(&threads[i], 0, work, 0);
  }
  work(0);
  for (int i = 0; i < helpers; i++) {
    pthread_join(threads[i], 0);
  }
}
