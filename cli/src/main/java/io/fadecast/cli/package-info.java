/** The fadecast command and its subcommands. */
@NullMarked
package io.fadecast.cli;

import org.jspecify.annotations.NullMarked;
