package io.fadecast.input;

import java.util.ArrayList;
import java.util.List;

/** A wrong setting, with the keys and list indexes that lead to it. */
public final class SettingException extends BadInputException {
  private static final long serialVersionUID = 1L;

  private final List<String> path;
  private final String problem;

  /** The problem completes a sentence that starts with the key, as in "must be positive". */
  public SettingException(String key, String problem) {
    this(List.of(key), problem);
  }

  SettingException(List<String> path, String problem) {
    super((String.join(".", path) + " " + problem).strip());
    this.path = List.copyOf(path);
    this.problem = problem;
  }

  /** The keys and list indexes from the outermost block to the wrong value. */
  public List<String> path() {
    return path;
  }

  /** What is wrong, without the path. */
  public String problem() {
    return problem;
  }

  /** The same problem as seen from the enclosing block. */
  public SettingException under(String key) {
    List<String> longer = new ArrayList<>(path);
    longer.add(0, key);
    return new SettingException(longer, problem);
  }
}
