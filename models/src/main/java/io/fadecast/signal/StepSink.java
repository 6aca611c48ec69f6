package io.fadecast.signal;

import io.fadecast.step.Step;

/** Where conditioning sends its results. */
public interface StepSink {
  /** A complete step. The object is reused for the link's next one. */
  void step(Step step);

  /** Input that was not used. */
  void rejected(Rejection rejection);
}
