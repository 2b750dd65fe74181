// Floating point: bodies under gravity, and points of the Mandelbrot set.
#include <math.h>
#include <stdio.h>

enum { BodyCount = 8, Steps = 25000, GridSize = 300, MostIterations = 200 };

struct Body {
  double x, y, z;
  double vx, vy, vz;
  double mass;
};

static struct Body bodies[BodyCount];

static void attract(struct Body* a, struct Body* b, double time) {
  const double dx = a->x - b->x, dy = a->y - b->y, dz = a->z - b->z;
  const double squared = dx * dx + dy * dy + dz * dz + 0.01;
  const double pull = time / (squared * sqrt(squared));
  a->vx -= dx * b->mass * pull;
  a->vy -= dy * b->mass * pull;
  a->vz -= dz * b->mass * pull;
  b->vx += dx * a->mass * pull;
  b->vy += dy * a->mass * pull;
  b->vz += dz * a->mass * pull;
}

static void advance(double time) {
  for (int first = 0; first < BodyCount; ++first) {
    for (int second = first + 1; second < BodyCount; ++second) attract(&bodies[first], &bodies[second], time);
  }
  for (struct Body* body = bodies; body < bodies + BodyCount; ++body) {
    body->x += time * body->vx;
    body->y += time * body->vy;
    body->z += time * body->vz;
  }
}

static int escapeTime(double real, double imaginary) {
  double x = 0, y = 0;
  int count = 0;
  for (; count < MostIterations && x * x + y * y <= 4; ++count) {
    const double next = x * x - y * y + real;
    y = 2 * x * y + imaginary;
    x = next;
  }
  return count;
}

int main(void) {
  for (int index = 0; index < BodyCount; ++index) {
    bodies[index] = (struct Body){index, index % 3, index % 2, 0.1 * (index % 4), -0.05 * index, 0, 1 + index % 3};
  }
  for (int round = 0; round < 8; ++round) {
    for (int step = 0; step < Steps; ++step) advance(0.0001);
  }
  long total = 0;
  for (int row = 0; row < GridSize; ++row) {
    for (int column = 0; column < GridSize; ++column) {
      total += escapeTime(2.5 * column / GridSize - 2, 2.0 * row / GridSize - 1);
    }
  }
  printf("%.6f %ld\n", bodies[0].x, total);
  return 0;
}
