/** Self-contained HTML pages of text, tables and charts. */
@NullMarked
package io.fadecast.charts;

import org.jspecify.annotations.NullMarked;
