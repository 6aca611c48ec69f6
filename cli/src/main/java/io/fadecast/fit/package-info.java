/** Fits the switching model to measured files, and writes its parameters. */
@NullMarked
package io.fadecast.fit;

import org.jspecify.annotations.NullMarked;
