package io.fadecast.signal;

/** A receiver's reading that is being kept for later, and where it came from. */
record Sample(long timeMs, double valueDb, String source, long position) {}
