package io.fadecast.config;

import io.fadecast.input.BadInputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;

/** Builds plain values from the parser's events, at a fraction of the memory of its node graph. */
final class YamlValues {
  private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");

  private final YamlDocument document;
  private final Iterator<Event> events;
  private final Map<String, @Nullable Object> anchors = new HashMap<>();

  private YamlValues(YamlDocument document) {
    this.document = document;
    events = document.events();
  }

  static @Nullable Object of(YamlDocument document) {
    YamlValues reader = new YamlValues(document);
    Object root = null;
    while (reader.events.hasNext()) {
      Event event = reader.events.next();
      Object value = event instanceof NodeEvent node ? reader.value(node) : null;
      if (value != null && root != null) {
        throw reader.problem(event, "a second document starts here; remove the --- above it");
      }
      root = root == null ? value : root;
    }
    return root;
  }

  private @Nullable Object value(NodeEvent event) {
    if (event instanceof AliasEvent alias) {
      String name = alias.getAlias().getValue();
      if (!anchors.containsKey(name)) {
        throw problem(event, "*" + name + " needs a finished &" + name + " above it");
      }
      return anchors.get(name);
    }
    Object value;
    if (event instanceof ScalarEvent scalar) {
      value = scalar.isPlain() && NULLS.contains(scalar.getValue()) ? null : scalar.getValue();
    } else {
      value = event.getEventId() == Event.ID.MappingStart ? block() : list();
    }
    event.getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), value));
    return value;
  }

  private List<Object> list() {
    List<Object> items = new ArrayList<>();
    while (events.next() instanceof NodeEvent event) {
      Object item = value(event);
      if (item == null) {
        throw problem(event, "the list has an empty item");
      }
      items.add(item);
    }
    return List.copyOf(items);
  }

  private Map<String, @Nullable Object> block() {
    Map<String, @Nullable Object> block = new LinkedHashMap<>(4);
    List<Object> merged = new ArrayList<>();
    while (events.next() instanceof NodeEvent event) {
      if (!(event instanceof ScalarEvent scalar)) {
        throw problem(event, "a key must be a plain name");
      }
      String key = scalar.getValue().intern();
      Object value = value((NodeEvent) events.next());
      if (key.equals("<<") && value != null) {
        merged.addAll(value instanceof List<?> several ? several : List.of(value));
        if (!merged.stream().allMatch(Map.class::isInstance)) {
          throw problem(event, "<< merges only blocks of keys");
        }
      } else if (block.containsKey(key)) {
        throw problem(event, key + " is given twice; is a - missing before a new item?");
      } else {
        block.put(key, value);
      }
    }
    for (Object other : merged) {
      ((Map<?, ?>) other)
          .forEach(
              (key, value) -> {
                if (!block.containsKey(key)) {
                  block.put(String.valueOf(key), value);
                }
              });
    }
    return block.isEmpty() ? Collections.emptyMap() : block;
  }

  private BadInputException problem(Event event, String problem) {
    return document.problem(YamlDocument.lineOf(event), problem);
  }
}
