package io.fadecast.input;

import java.util.Collection;
import java.util.Locale;

/** Finds the name that a user most likely meant. */
public final class Spelling {
  private Spelling() {}

  /** Suggests the nearest known name, or lists them all when none is near. */
  public static String hint(String given, Collection<String> known) {
    String typed = given.toLowerCase(Locale.ROOT);
    String nearest = "";
    int least = Math.min(4, 1 + typed.length() / 3) + 1;
    for (String name : known) {
      int distance = name.startsWith(typed + "_") ? 1 : editDistance(typed, name);
      if (distance < least) {
        least = distance;
        nearest = name;
      }
    }
    return nearest.isEmpty()
        ? "use one of " + String.join(", ", known)
        : "did you mean " + nearest + "?";
  }

  private static int editDistance(String a, String b) {
    int[] row = new int[b.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j < row.length; j++) {
        int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
