package io.fadecast.config;

import io.fadecast.input.Settings;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Builds many records of one type. Equal nested blocks are built once and shared among them. */
final class SharingBinder<T extends Record> {
  private final Class<T> type;
  private final Map<String, RecordComponent> blocks = new HashMap<>();
  private final Map<List<Object>, Object> built = new HashMap<>();

  SharingBinder(Class<T> type) {
    this.type = type;
    for (RecordComponent component : type.getRecordComponents()) {
      if (Settings.isBlock(component.getType())) {
        blocks.put(Settings.keyOf(component), component);
      }
    }
  }

  T bind(Map<String, Object> values) {
    Map<String, Object> shared = new LinkedHashMap<>(values);
    for (String key : blocks.keySet()) {
      Object known = built.get(Arrays.asList(key, values.get(key)));
      if (known != null) {
        shared.put(key, known);
      }
    }
    T settings = Settings.of(type, shared);
    blocks.forEach(
        (key, component) -> {
          try {
            built.put(
                Arrays.asList(key, values.get(key)), component.getAccessor().invoke(settings));
          } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot read " + key, e);
          }
        });
    return settings;
  }
}
