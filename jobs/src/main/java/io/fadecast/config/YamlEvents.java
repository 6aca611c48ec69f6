package io.fadecast.config;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.Iterator;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ScalarEvent;

/** The parser's events for a text, which is watched as the parser takes it in. */
final class YamlEvents implements Iterator<Event> {
  private static final int LONGEST_LINE = 1 << 20;
  private static final int LONGEST_VALUE = 2 << 20;

  /** Another code page read as Windows-1252 shows as odd signs, or as accents in a row. */
  private static final Pattern NOT_WESTERN =
      Pattern.compile("[À-ÿ]{3}|[^\\x00-\\xA0][¡-¿]|[¡-¿][^\\x00-\\xA0]");

  private final YamlDocument document;
  private final Reader text;
  private final Iterator<Event> events;
  private int line = 1;
  private int column;
  private int sinceEvent;
  private char last;

  YamlEvents(YamlDocument document, Reader text) {
    this.document = document;
    this.text = text;
    LoadSettings settings =
        LoadSettings.builder().setCodePointLimit(Integer.MAX_VALUE).setBufferSize(1 << 14).build();
    events = new Parse(settings).parseReader(new Watched()).iterator();
  }

  @Override
  public boolean hasNext() {
    return events.hasNext();
  }

  @Override
  public Event next() {
    Event event = events.next();
    sinceEvent = 0;
    if (Decoding.guessed(text)
        && event instanceof ScalarEvent scalar
        && NOT_WESTERN.matcher(scalar.getValue()).find()) {
      throw document.problem(
          YamlDocument.lineOf(event),
          "neither Unicode nor Windows-1252; save the file as UTF-8, or give --encoding");
    }
    return event;
  }

  private final class Watched extends FilterReader {
    Watched() {
      super(text);
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
      int count = in.read(target, offset, length);
      for (int i = offset; i < offset + count; i++) {
        // Text pasted from a web page is indented with no-break spaces.
        target[i] = target[i] == '\u00A0' ? ' ' : target[i];
        watch(target[i]);
      }
      return count;
    }

    private void watch(char c) {
      line += c == '\r' || (c == '\n' && last != '\r') ? 1 : 0;
      column = c == '\r' || c == '\n' ? 0 : column + 1;
      last = c;
      if (column > LONGEST_LINE) {
        throw document.problem(line, "longer than the limit of " + LONGEST_LINE + " characters");
      }
      if (++sinceEvent > LONGEST_VALUE) {
        throw document.problem(
            line, "a value or comment runs past the limit of " + LONGEST_VALUE + " characters");
      }
    }
  }
}
