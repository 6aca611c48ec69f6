package io.fadecast.config;

import io.fadecast.input.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** A YAML file's text, which gives its values and, after a mistake, the line of any of them. */
record YamlDocument(String name, String text) {
  static final int MOST_CHARACTERS = 32 << 20;
  static final int LONGEST_LINE = 1 << 20;

  /** The line of the deepest part of a path that the document holds. */
  record Place(int line, int depth) {}

  YamlDocument {
    int line = 1;
    for (int i = 0, start = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n' || c == '\r') {
        line += text.startsWith("\r\n", i) ? 0 : 1;
        start = i;
      } else if (i - start > LONGEST_LINE) {
        throw new BadInputException(
            name + ", line " + line + ": longer than the limit of " + LONGEST_LINE + " characters");
      }
    }
  }

  static YamlDocument read(Path file, @Nullable Charset encoding) {
    StringBuilder text = new StringBuilder();
    try (InputStream in = Files.newInputStream(file);
        Reader reader = Decoding.reader(in, encoding)) {
      char[] buffer = new char[8192];
      for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
        if (text.length() + count > MOST_CHARACTERS) {
          throw new BadInputException(file + " is larger than the limit of 32 MB");
        }
        text.append(buffer, 0, count);
      }
    } catch (NoSuchFileException e) {
      throw new BadInputException(file + " does not exist", e);
    } catch (IOException e) {
      throw new BadInputException(file + " cannot be read: " + e.getMessage(), e);
    }
    // Text pasted from a web page is indented with no-break spaces.
    return new YamlDocument(file.toString(), text.toString().replace('\u00A0', ' '));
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
    LoadSettings settings =
        LoadSettings.builder().setCodePointLimit(MOST_CHARACTERS).setBufferSize(1 << 14).build();
    return new Parse(settings).parseString(text).iterator();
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
