package io.fadecast.job;

import java.util.Locale;

/** What a topic's readers see after the job has recovered from a failure. */
enum Delivery {
  /** Records leave at once, and some may come twice. */
  AT_LEAST_ONCE,
  /** Records become visible, once, when a checkpoint completes. */
  EXACTLY_ONCE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
