package io.fadecast.config;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;

/** Measures a document as it streams by, so that one past a limit is refused before it is built. */
final class YamlLimits {
  static final int DEEPEST = 32;
  static final int MOST_ANCHORS = 10_000;

  /** Keys and values, with each alias counted as all that it stands for. */
  static final int MOST_VALUES = 4_000_000;

  static final int MOST_COLLECTIONS = 700_000;

  private record Open(@Nullable String anchor, long valuesBefore, boolean listsLinks) {}

  private YamlLimits() {}

  static void check(YamlDocument document) {
    Deque<Open> open = new ArrayDeque<>();
    Map<String, Long> anchorSizes = new HashMap<>();
    long values = 0;
    long collections = 0;
    long links = 0;
    boolean afterLinksKey = false;
    for (Iterator<Event> events = document.events(); events.hasNext(); ) {
      Event event = events.next();
      if (event instanceof AliasEvent alias) {
        values += anchorSizes.getOrDefault(alias.getAlias().getValue(), 1L);
      } else if (event instanceof NodeEvent node) {
        links += !open.isEmpty() && open.element().listsLinks() ? 1 : 0;
        boolean listsLinks = afterLinksKey && event.getEventId() == Event.ID.SequenceStart;
        open.push(
            new Open(node.getAnchor().map(Object::toString).orElse(null), values++, listsLinks));
      }
      collections += Math.max(0, YamlDocument.nesting(event));
      afterLinksKey = event instanceof ScalarEvent key && key.getValue().equals("links");
      if (YamlDocument.nesting(event) < 0 || event.getEventId() == Event.ID.Scalar) {
        Open closed = open.pop();
        if (closed.anchor() != null) {
          anchorSizes.put(closed.anchor(), values - closed.valuesBefore());
        }
      }
      require(document, event, links, StationsFile.MOST_LINKS, "links");
      require(document, event, collections, MOST_COLLECTIONS, "blocks and lists");
      require(document, event, open.size(), DEEPEST, "levels of nesting");
      require(document, event, anchorSizes.size(), MOST_ANCHORS, "anchors");
      require(document, event, values, MOST_VALUES, "keys and values, with aliases written out");
    }
  }

  private static void require(
      YamlDocument document, Event event, long count, int most, String what) {
    if (count > most) {
      throw document.problem(YamlDocument.lineOf(event), "past the limit of " + most + " " + what);
    }
  }
}
