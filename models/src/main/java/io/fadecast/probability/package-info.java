/** The normal and log-normal laws, to full precision far into the tail. */
@NullMarked
package io.fadecast.probability;

import org.jspecify.annotations.NullMarked;
