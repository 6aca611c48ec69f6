package io.fadecast.step;

/**
 * A stage of one link: immutable parameters that move a small state forward by one step.
 *
 * @param <S> the state, a class of plain fields whose names are its stored format
 */
public interface LinkStage<S> {
  /** The state of a link that has seen nothing. */
  S newState();

  /** The settings that the state rests on. A stored state with another basis is dropped. */
  String basis();

  /** Reads what earlier stages wrote into the step and adds this stage's part. */
  void step(S state, Step step);
}
