/** The demo's synthetic stations and what it prints. */
@NullMarked
package io.fadecast.demo;

import org.jspecify.annotations.NullMarked;
