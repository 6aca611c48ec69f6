package io.fadecast.itu;

import java.util.List;

/** A result that says where it comes from. */
public interface Model {
  /** The Recommendation and its edition, such as {@code p618-14}, or the model's author. */
  String edition();

  /** One sentence for each input outside the model's stated range. */
  List<String> warnings();
}
