/** What the tests of every module share. */
@NullMarked
package io.fadecast.testkit;

import org.jspecify.annotations.NullMarked;
