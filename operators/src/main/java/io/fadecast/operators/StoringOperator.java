package io.fadecast.operators;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.jspecify.annotations.Nullable;

/**
 * An operator keyed by station that works on live objects. They go to Flink's keyed state only at a
 * checkpoint, and only if they have changed, so a sample never touches the state backend.
 *
 * @param <I> the input
 * @param <O> the output
 * @param <S> a station's stored state
 */
@SuppressWarnings("NullAway.Init") // Flink calls open before anything else.
abstract class StoringOperator<I, O, S> extends AbstractStreamOperator<O>
    implements OneInputStreamOperator<I, O> {
  private static final long serialVersionUID = 1L;
  private static final String STATE_NAME = "station";

  /** A station in memory. */
  static class Held<S> {
    final String id;
    final S state;
    private boolean changed;
    private @Nullable Frozen frozen;

    Held(String id, S state) {
      this.id = id;
      this.state = state;
    }
  }

  private transient ValueState<Frozen> stored;
  private transient StateCodec<S> codec;
  private transient List<Held<S>> changed;

  abstract StateCodec<S> newCodec();

  @Override
  public void open() throws Exception {
    super.open();
    stored = getPartitionedState(new ValueStateDescriptor<>(STATE_NAME, new Frozen.Serializer()));
    codec = newCodec();
    changed = new ArrayList<>();
  }

  /** The key is set only when state is read or written. */
  @Override
  public final boolean hasKeyContext1() {
    return false;
  }

  @Override
  public final void snapshotState(StateSnapshotContext context) throws Exception {
    super.snapshotState(context);
    for (Held<S> held : changed) {
      if (held.changed) {
        setCurrentKey(held.id);
        held.frozen = new Frozen(() -> codec.encode(held.state));
        stored.update(held.frozen);
        held.changed = false;
      }
    }
    changed.clear();
  }

  /** Must come before any change to a state, which the last checkpoint may still be reading. */
  final void touch(Held<S> held) {
    if (!held.changed) {
      if (held.frozen != null) {
        held.frozen.settle();
        held.frozen = null;
      }
      held.changed = true;
      changed.add(held);
    }
  }

  final @Nullable S load(String station) throws IOException {
    setCurrentKey(station);
    Frozen frozen = stored.value();
    return frozen == null ? null : codec.decode(frozen.bytes());
  }

  final void erase(Held<S> held) {
    held.changed = false;
    setCurrentKey(held.id);
    stored.clear();
  }

  final List<String> storedKeys() {
    try (Stream<String> keys =
        this.<String>getKeyedStateBackend().getKeys(STATE_NAME, VoidNamespace.INSTANCE)) {
      return keys.sorted().toList();
    }
  }
}
