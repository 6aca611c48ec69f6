package io.fadecast.benchmarks;

/** The jobs that are run side by side. */
enum Contestant {
  DO_NOTHING("do-nothing: ", 0),
  /** Shows what Kafka alone takes to carry a forecast, before anything is computed. */
  PADDED("padded: ", 240),
  JOB("job: ", 0);

  final String label;

  /** What the do-nothing job adds to each record that it writes. */
  final int padBytes;

  Contestant(String label, int padBytes) {
    this.label = label;
    this.padBytes = padBytes;
  }
}
