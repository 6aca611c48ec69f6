package io.fadecast.config;

import io.fadecast.input.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** A YAML file's text, which gives its values and, after a mistake, the line of any of them. */
final class YamlDocument {
  private static final int MOST_BYTES = 32 << 20;

  /** The line of the deepest part of a path that the document holds. */
  record Place(int line, int depth) {}

  private final String name;
  private final byte[] bytes;
  private final @Nullable Charset encoding;

  YamlDocument(String name, String text) {
    this(name, text.getBytes(StandardCharsets.UTF_8), StandardCharsets.UTF_8);
  }

  private YamlDocument(String name, byte[] bytes, @Nullable Charset encoding) {
    if (bytes.length > MOST_BYTES) {
      throw new BadInputException(name + " is larger than the limit of 32 MB");
    }
    this.name = name;
    this.bytes = bytes;
    this.encoding = encoding;
  }

  static YamlDocument read(Path file, @Nullable Charset encoding) {
    try (InputStream in = Files.newInputStream(file)) {
      return new YamlDocument(file.toString(), in.readNBytes(MOST_BYTES + 1), encoding);
    } catch (NoSuchFileException e) {
      throw new BadInputException(file + " does not exist", e);
    } catch (IOException e) {
      throw new BadInputException(file + " cannot be read: " + e.getMessage(), e);
    }
  }

  /** Maps, lists, text and nulls. Numbers stay text, so that an id such as 007 does. */
  @Nullable Object values() {
    try {
      YamlLimits.check(this);
      return YamlValues.of(this);
    } catch (MarkedYamlEngineException e) {
      int line = e.getProblemMark().map(Mark::getLine).orElse(0) + 1;
      String fix =
          e.getProblem().contains("TAB")
              ? "indent with spaces, not tabs"
              : e.getProblem() + "; check the indentation, colons and quotes up to here";
      throw problem(line, "not valid YAML: " + fix);
    } catch (YamlEngineException | NumberFormatException e) {
      throw new BadInputException(name + " is not YAML text: " + e.getMessage(), e);
    }
  }

  Iterator<Event> events() {
    try {
      return new YamlEvents(this, Decoding.reader(new ByteArrayInputStream(bytes), encoding));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static int lineOf(Event event) {
    return event.getStartMark().map(Mark::getLine).orElse(0) + 1;
  }

  BadInputException problem(int line, String problem) {
    return new BadInputException(name + ", line " + line + ": " + problem);
  }

  /** Follows keys and list indexes as far as they lead. */
  Place find(List<String> path) {
    Iterator<Event> events = events();
    events.next();
    events.next();
    Event node = events.next();
    Place place = new Place(lineOf(node), 0);
    for (String part : path) {
      boolean block = node.getEventId() == Event.ID.MappingStart;
      if (!block && node.getEventId() != Event.ID.SequenceStart) {
        return place;
      }
      for (int index = 0; ; index++) {
        Event first = events.next();
        if (nesting(first) < 0) {
          return place;
        }
        node = block ? events.next() : first;
        if (part.equals(block ? ((ScalarEvent) first).getValue() : Integer.toString(index))) {
          place = new Place(lineOf(first), place.depth() + 1);
          break;
        }
        for (int depth = nesting(node); depth > 0; ) {
          depth += nesting(events.next());
        }
      }
    }
    return place;
  }

  /** 1 where a list or block opens, -1 where one closes, otherwise 0. */
  static int nesting(Event event) {
    return switch (event.getEventId()) {
      case MappingStart, SequenceStart -> 1;
      case MappingEnd, SequenceEnd -> -1;
      default -> 0;
    };
  }
}
