/* Simulated annealing that reports as it goes, in Turkish, and ends with a bare vector. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static int m, n;
static double *rent, *lane;

static double total(const char *open) {
  double sum = 0;
  for (int j = 0; j < m; j++) sum += open[j] * rent[j];
  for (int i = 0; i < n; i++) {
    double least = 1e300;
    for (int j = 0; j < m; j++)
      if (open[j] && lane[i * m + j] < least) least = lane[i * m + j];
    sum += least;
  }
  return sum;
}

int main(int count, char **words) {
  FILE *file = count > 1 ? fopen(words[1], "r") : NULL;
  char skipped[64];
  if (!file || fscanf(file, "%d %d", &m, &n) != 2) return 1;
  rent = malloc(m * sizeof *rent), lane = malloc(m * n * sizeof *lane);
  for (int j = 0; j < m; j++)
    if (fscanf(file, "%63s %lf", skipped, &rent[j]) != 2) return 1;
  for (int k = 0; k < m * n; k++)
    if ((k % m == 0 && fscanf(file, "%63s", skipped) != 1) || fscanf(file, "%lf", &lane[k]) != 1) return 1;

  char *open = calloc(m, 1), *best = calloc(m, 1);
  open[0] = best[0] = 1;
  double now = total(open), least = now, heat = now / 10;
  printf("%s: %d tesis, %d musteri\nIlk deger %.5f\n", words[1], m, n, now);
  for (int step = 1; step <= 2000; step++, heat *= 0.995) {
    int j = rand() % m;
    open[j] ^= 1;
    double next = total(open);
    if (next < now + heat * rand() / RAND_MAX) now = next; else open[j] ^= 1;
    if (now < least) {
      least = now;
      for (j = 0; j < m; j++) best[j] = open[j];
    }
    if (step % 200 == 0) printf("adim %5d  isi %12.3f  deger %14.5f\n", step, heat, now);
  }
  printf("Sonuc\t%.5f\t%.3f sn\n", least, (double)clock() / CLOCKS_PER_SEC);
  for (int j = 0; j < m; j++) printf("%d ", best[j]);
  printf("\n");
  return 0;
}
